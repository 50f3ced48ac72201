package org.rootscan.gc.check;

import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.KeyedStore;
import org.rootscan.gc.check.track.UseListener;
import org.rootscan.vm.machine.Stop;

/**
 * Ends an ordinary run at its first error. Its collector really frees, so it cannot go on; a forced
 * run says what the error is.
 */
final class OrdinaryUses implements UseListener {
  /** The run has been given up, and is no measure for the others. */
  static final class GivenUp extends Stop {
    private static final long serialVersionUID = 1;

    GivenUp() {
      super("given up");
    }
  }

  @Override
  public void used(Allocation stale, String access, long source) {
    if (stale.kind != Allocation.Kind.FRAME_SLOT) {
      throw new GivenUp();
    }
  }

  @Override
  public void overran(Allocation allocation, long address, long length, boolean write) {
    throw new GivenUp();
  }

  @Override
  public void markedUnwritten(long source) {
    throw new GivenUp();
  }

  @Override
  public void markedNonObject(long value, @Nullable Allocation from) {
    throw new GivenUp();
  }

  @Override
  public void freedBadly(long address, @Nullable Allocation dead) {
    throw new GivenUp();
  }

  /** Only forced collections leave old addresses. */
  @Override
  public void compared(Allocation.OldAddress old, boolean inTable) {}

  @Override
  public void lookedUp(Allocation key, KeyedStore store) {}
}
