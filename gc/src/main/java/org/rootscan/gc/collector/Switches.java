package org.rootscan.gc.collector;

/** The switches that a program can throw while it runs. */
public final class Switches {
  private boolean disabled;
  private boolean stress;
  private int stressMode;
  private boolean autoCompact;
  private boolean measuresTime = true;

  public boolean isDisabled() {
    return disabled;
  }

  /** Returns whether collection was disabled before. */
  public boolean setDisabled(boolean now) {
    boolean before = disabled;
    disabled = now;
    return before;
  }

  /** Whether to collect at every point where a collection can start. */
  public boolean isStress() {
    return stress;
  }

  public void setStress(boolean now) {
    stress = now;
  }

  /** The bits of an integer {@code GC.stress}, which vary the collections that it causes. */
  public int stressMode() {
    return stressMode;
  }

  public void setStressMode(int mode) {
    stressMode = mode;
  }

  public boolean isAutoCompact() {
    return autoCompact;
  }

  public void setAutoCompact(boolean now) {
    autoCompact = now;
  }

  public boolean measuresTime() {
    return measuresTime;
  }

  public void setMeasuresTime(boolean now) {
    measuresTime = now;
  }
}
