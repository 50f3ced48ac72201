package org.rootscan.gc.check.own;

import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.event.RootSource;

/**
 * A word that a collection read, and that leads to an object.
 *
 * @param address 0 for an argument of the collection
 * @param within the object that the word is in; null for a root
 * @param accident why the program does not hold it as a reference; null if it does
 */
record Reference(
    long address,
    long value,
    int writer,
    RootSource source,
    Allocation.@Nullable Own within,
    Allocation.Own target,
    Form form,
    @Nullable Cause accident) {
  /** What the value is to its object. */
  enum Form {
    EXACT,
    INTERIOR,
    DISGUISED
  }

  static Form formOf(long value, Allocation target) {
    return value == target.address
        ? Form.EXACT
        : target.covers(value) ? Form.INTERIOR : Form.DISGUISED;
  }

  boolean isStale() {
    return accident == Cause.STALE_SLOT || accident == Cause.STALE_REGISTER;
  }
}
