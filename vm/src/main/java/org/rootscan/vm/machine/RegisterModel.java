package org.rootscan.vm.machine;

/** How a function's {@code l} and {@code i} registers survive the calls it makes. */
public sealed interface RegisterModel permits FlatRegisters, WindowRing {
  /** Records where a call will return to. */
  void call(long returnAddress);

  /** Takes back what {@link #call} recorded. */
  long ret();

  /**
   * Opens a frame.
   *
   * @param size bytes of frame slots, which lie next to the new {@code fp}
   * @param saved the callee-saved registers that the function uses
   */
  void enter(long size, int saved);

  /** Closes the frame that {@link #enter} opened with the same operands. */
  void leave(long size, int saved);

  /** Writes to memory every caller's window that is still in the register file. */
  void flush();

  /** The address after the last window in the backing store. */
  long backingStoreTop();

  /** Forgets every caller's window, once they are flushed, and moves the backing store's top. */
  void restart(long backingStoreTop);
}
