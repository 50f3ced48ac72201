package org.rootscan.gc.collector;

import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.event.HeapProbe;

/** Where a tool watches a collector, and steers it in ways that no program can. */
public final class GcHooks {
  private HeapProbe probe = HeapProbe.NONE;
  private @Nullable BooleanSupplier schedule;
  private @Nullable LongPredicate oldAtOnce;
  private boolean sweepsBackward;

  public HeapProbe probe() {
    return probe;
  }

  public void setProbe(HeapProbe listener) {
    probe = listener;
  }

  /** Lets a tool choose the points at which to collect. */
  public void setSchedule(BooleanSupplier chooser) {
    schedule = chooser;
  }

  boolean collectsHere() {
    return schedule != null && schedule.getAsBoolean();
  }

  /**
   * Under {@link GcFlags#KEEP_YOUNG}: whether a young wrapped struct that has a barrier is
   * promoted.
   */
  public boolean growsOldAtOnce(long struct) {
    return oldAtOnce == null || oldAtOnce.test(struct);
  }

  public void setOldAtOnce(LongPredicate chooser) {
    oldAtOnce = chooser;
  }

  /**
   * Whether dead objects are released from high addresses to low. No program may depend on the
   * order.
   */
  public boolean sweepsBackward() {
    return sweepsBackward;
  }

  public void setSweepsBackward(boolean now) {
    sweepsBackward = now;
  }
}
