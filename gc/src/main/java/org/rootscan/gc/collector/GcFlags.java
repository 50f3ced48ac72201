package org.rootscan.gc.collector;

/**
 * The settings that a program can change while it runs, as through {@code GC.stress} and {@code
 * GC.disable}.
 */
public final class GcFlags {
  // The bits of the stress mode, which are those of an integer GC.stress.
  public static final int NO_FORCED_MAJOR = 1;
  public static final int LAZY = 2;
  public static final int MAJOR_ON_MALLOC = 4;

  private boolean disabled;
  private boolean stress;
  private int stressMode;
  private boolean autoCompact;
  private boolean measuresTime = true;
  private long workWhenSwitched;
  private long unmeasured;
  private boolean stressIsNumber;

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
    stressIsNumber = false;
  }

  /** Turns stress on, as an integer {@code GC.stress} does. */
  public void setStressNumber(long number) {
    stress = true;
    stressIsNumber = true;
    stressMode = (int) number & (NO_FORCED_MAJOR | LAZY | MAJOR_ON_MALLOC);
  }

  public boolean isStressNumber() {
    return stressIsNumber;
  }

  /** The bits of an integer {@code GC.stress}, which vary the collections that it causes. */
  public int stressMode() {
    return stressMode;
  }

  /** Whether the collections that stress causes are of the whole heap. */
  public boolean forcesMajor() {
    return (stressMode & NO_FORCED_MAJOR) == 0;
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

  /** The part of so much work in all that was done while time was being measured. */
  public long measured(long work) {
    return (measuresTime ? work : workWhenSwitched) - unmeasured;
  }

  public boolean measuresTime() {
    return measuresTime;
  }

  public void setMeasuresTime(boolean now, long work) {
    unmeasured += measuresTime ? 0 : work - workWhenSwitched;
    workWhenSwitched = work;
    measuresTime = now;
  }
}
