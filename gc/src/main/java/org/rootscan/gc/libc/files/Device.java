package org.rootscan.gc.libc.files;

import java.util.List;
import java.util.Random;

/** An entry of {@code /dev}. */
final class Device extends Node {
  /** Each is named as its entry is. The first three are in the order of their descriptors. */
  enum Type {
    STDIN,
    STDOUT,
    STDERR,
    NULL,
    ZERO,
    FULL,
    RANDOM,
    URANDOM
  }

  private final Type type;

  /** The seed is fixed, so that every run reads the same bytes. */
  private final Random random = new Random(0);

  Device(Type type) {
    super(Kind.DEVICE, 0666);
    this.type = type;
  }

  /** The descriptor that opening it copies, or -1. */
  int descriptor() {
    return type.compareTo(Type.STDERR) <= 0 ? List.of(Type.values()).indexOf(type) : -1;
  }

  OpenFile open(int flags) {
    return new OpenFile(this, flags) {
      @Override
      int take(byte[] into, int offset, int length) {
        boolean zeros = type == Type.ZERO || type == Type.FULL;
        int count = type == Type.NULL ? 0 : length;
        for (int i = 0; i < count; i++) {
          into[offset + i] = zeros ? 0 : (byte) random.nextInt();
        }
        return count;
      }

      @Override
      int put(byte[] from, int offset, int length) {
        FileError.ENOSPC.when(type == Type.FULL);
        return length;
      }

      @Override
      public boolean isZeros() {
        return type == Type.ZERO;
      }

      @Override
      public long seek(long offset, int whence) {
        return 0;
      }
    };
  }
}
