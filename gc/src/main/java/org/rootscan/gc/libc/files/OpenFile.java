package org.rootscan.gc.libc.files;

/**
 * What a descriptor refers to, and shares with its copies. The flags are those of {@code fcntl.h}.
 */
public abstract class OpenFile implements Channel {
  public static final int READ_ONLY = 0;
  public static final int WRITE_ONLY = 1;
  public static final int READ_WRITE = 2;
  public static final int CREATE = 0100;
  public static final int EXCLUSIVE = 0200;
  public static final int TRUNCATE = 01000;
  public static final int APPEND = 02000;
  public static final int NON_BLOCKING = 04000;
  public static final int DIRECTORY = 0200000;
  public static final int NO_FOLLOW = 0400000;
  public static final int CLOSE_ON_EXEC = 02000000;

  // The events of poll.
  static final int READABLE = 1;
  static final int WRITABLE = 4;
  static final int BROKEN = 8;
  static final int HUNG_UP = 16;

  private static final int ACCESS = 3;
  private static final int CHANGEABLE = APPEND | NON_BLOCKING;

  private final Node node;
  private int flags;
  private int holders;

  /** The lock that {@code flock} gave it. */
  RecordLock.Type wholeLock = RecordLock.Type.NONE;

  OpenFile(Node node, int flags) {
    this.node = node;
    this.flags = flags & ~(CREATE | EXCLUSIVE | TRUNCATE | CLOSE_ON_EXEC);
  }

  public static boolean reads(int flags) {
    return (flags & ACCESS) != WRITE_ONLY;
  }

  public static boolean writes(int flags) {
    return (flags & ACCESS) != READ_ONLY;
  }

  abstract int take(byte[] into, int offset, int length);

  abstract int put(byte[] from, int offset, int length);

  /** Called when its last holder closes it. */
  void release() {}

  public final Node node() {
    return node;
  }

  public final int flags() {
    return flags;
  }

  /** Takes those of the flags that can change after opening. */
  public final void setFlags(int newFlags) {
    flags = (flags & ~CHANGEABLE) | (newFlags & CHANGEABLE);
  }

  /**
   * The events that {@code poll} reports. A standard stream is always ready, so that runs are
   * alike.
   */
  public int events() {
    return READABLE | WRITABLE;
  }

  /** Whether a read that has had some bytes may go on for more, with no risk of waiting. */
  public boolean hasMore() {
    return true;
  }

  /** Whether it is {@code /dev/zero}, which can be mapped. */
  public boolean isZeros() {
    return false;
  }

  public boolean isTerminal() {
    return false;
  }

  @Override
  public final int read(byte[] into, int offset, int length) {
    FileError.EBADF.when(!reads(flags));
    return length == 0 ? 0 : take(into, offset, length);
  }

  @Override
  public final int write(byte[] from, int offset, int length) {
    FileError.EBADF.when(!writes(flags));
    return length == 0 ? 0 : put(from, offset, length);
  }

  @Override
  public long seek(long offset, int whence) {
    throw FileError.ESPIPE.exception();
  }

  /** Keeps it open until one more {@link #close}. */
  public final void hold() {
    holders++;
  }

  @Override
  public final void close() {
    if (--holders == 0) {
      release();
    }
  }
}
