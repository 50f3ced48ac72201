package org.rootscan.vm.machine;

/**
 * Is told how values travel through memory, where an engine cannot see that from the instruction.
 * It must change nothing.
 */
public interface Watcher {
  /** A word, or fewer bytes, is being read. */
  void loaded(long address, int size);

  void stored(long address, int size, long value);

  /** A run of bytes is about to be read or written as a whole. */
  void touching(long address, long length, boolean write);

  /** Bytes have been written; from 0 if they came from outside memory. */
  void copied(long to, long from, long length);

  /** A register, by its index in the file, has been written to memory. */
  void saved(int register, long address);

  /**
   * A register has been read back from memory.
   *
   * @param spent whether that copy is now dead, as a spilled window's is
   */
  void restored(int register, long address, boolean spent);
}
