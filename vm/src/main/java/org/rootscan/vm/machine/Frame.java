package org.rootscan.vm.machine;

import org.jspecify.annotations.Nullable;
import org.rootscan.vm.image.SourcePosition;

/**
 * One call in progress.
 *
 * @param pc the instruction that is executing in it: for a caller, its {@code call}
 * @param fp its frame pointer, or 0 if it has not opened a frame
 * @param position null in the runtime
 */
public record Frame(long pc, long fp, String function, @Nullable SourcePosition position) {
  /** Whether it is the runtime's: a host function, or one that a header defines. */
  public boolean runtime() {
    return position == null;
  }
}
