package org.rootscan.gc.libc.files;

/** What a stream reads and writes. Each method may throw {@link FileException}. */
public interface Channel {
  int FROM_START = 0;
  int FROM_HERE = 1;
  int FROM_END = 2;

  /** Returns 0 only at the end. */
  int read(byte[] into, int offset, int length);

  /** Writes at least one byte, and returns how many. */
  int write(byte[] from, int offset, int length);

  /** Returns the new position. */
  long seek(long offset, int whence);

  void close();

  /** Sends on whatever it holds back. */
  default void flush() {}

  /** Whether it is one of the host's standard streams, which have buffers of their own. */
  default boolean isConsole() {
    return false;
  }

  /** The position that a seek asks for. */
  static long target(long offset, int whence, long here, long end) {
    FileError.EINVAL.when(whence < FROM_START || whence > FROM_END);
    long target = offset + (whence == FROM_START ? 0 : whence == FROM_HERE ? here : end);
    FileError.EINVAL.when(target < 0);
    return target;
  }
}
