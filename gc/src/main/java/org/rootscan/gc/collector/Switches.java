package org.rootscan.gc.collector;

/** The switches that a program can throw while it runs. */
public final class Switches {
  private boolean disabled;
  private boolean stress;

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
}
