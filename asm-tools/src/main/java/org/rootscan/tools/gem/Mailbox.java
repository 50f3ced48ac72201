package org.rootscan.tools.gem;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.bridge.MalformedMessage;

/**
 * Memory that is shared with a Ruby, as the shim's {@code wire.c} explains and lays out. It takes a
 * message only while the receiver is watching it.
 */
final class Mailbox {
  private static final VarHandle WORDS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final int SIZE = 1 << 16;
  private static final int FOR_GUEST = 0;
  private static final int FOR_RUBY = 64;
  private static final int LENGTH = 128;
  private static final int BYTES = LENGTH + Long.BYTES;

  private static final long EMPTY = 0;
  private static final long FULL = 1;
  private static final long BY_SOCKET = 2;

  private static final int BUSY_TURNS = 300;
  private static final int POLITE_TURNS = 2000;

  private final ByteBuffer shared;

  /** Maps a file, and removes its name. */
  Mailbox(Path file) throws IOException {
    try (FileChannel channel =
        FileChannel.open(
            file,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      shared = channel.map(FileChannel.MapMode.READ_WRITE, 0, SIZE).order(ByteOrder.LITTLE_ENDIAN);
    }
  }

  /** Takes a message with its length before it. Returns false if that must go by the socket. */
  boolean post(ByteBuffer message) {
    WORDS.setRelease(shared, FOR_GUEST, EMPTY);
    boolean fits = message.remaining() <= SIZE - LENGTH;
    if (fits) {
      shared.put(LENGTH, message, message.position(), message.remaining());
    }
    return WORDS.compareAndSet(shared, FOR_RUBY, EMPTY, fits ? FULL : BY_SOCKET) && fits;
  }

  /** Null if the next message comes by the socket. */
  @Nullable ByteBuffer await() {
    for (int turn = 0;
        turn < BUSY_TURNS + POLITE_TURNS && (long) WORDS.getAcquire(shared, FOR_GUEST) == EMPTY;
        turn++) {
      pause(turn);
    }
    if ((long) WORDS.compareAndExchange(shared, FOR_GUEST, EMPTY, BY_SOCKET) != FULL) {
      return null;
    }
    long length = shared.getLong(LENGTH);
    if (length < 0 || length > SIZE - BYTES) {
      throw new MalformedMessage("its length is wrong");
    }
    byte[] message = new byte[(int) length];
    shared.get(BYTES, message);
    return ByteBuffer.wrap(message);
  }

  @SuppressWarnings("ThreadPriorityCheck") // Ruby may be waiting for this very core.
  private static void pause(int turn) {
    if (turn < BUSY_TURNS) {
      Thread.onSpinWait();
    } else {
      Thread.yield();
    }
  }
}
