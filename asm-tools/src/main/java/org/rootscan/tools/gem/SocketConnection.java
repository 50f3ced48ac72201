package org.rootscan.tools.gem;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.bridge.Connection;
import org.rootscan.gc.bridge.MalformedMessage;

/** The connection to a Ruby that is running. */
final class SocketConnection implements Connection {
  private static final int LARGEST = 1 << 30;

  private final SocketChannel channel;
  private final Mailbox mailbox;

  private ByteBuffer received = ByteBuffer.allocateDirect(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  SocketConnection(SocketChannel channel, Mailbox mailbox) {
    this.mailbox = mailbox;
    this.channel = channel;
  }

  @Override
  public @Nullable ByteBuffer receive() {
    ByteBuffer posted = mailbox.await();
    if (posted != null) {
      return posted;
    }
    received.clear();
    long length = 0;
    while (received.position() < Long.BYTES + length) {
      if (!read()) {
        return null;
      }
      length = received.position() < Long.BYTES ? 0 : received.getLong(0);
      if (length < 0 || length > LARGEST || received.position() > Long.BYTES + length) {
        throw new MalformedMessage("its length is wrong");
      }
      if (!received.hasRemaining()) {
        received =
            ByteBuffer.allocateDirect(
                    (int) Math.min(2L * received.capacity(), Long.BYTES + LARGEST + 1L))
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(received.flip());
      }
    }
    byte[] whole = new byte[received.position()];
    received.flip().get(whole);

    return ByteBuffer.wrap(whole, Long.BYTES, (int) length);
  }

  /** Reads the three words that come before any message. */
  static LongBuffer greeting(SocketChannel channel) throws IOException {
    byte[] words = new byte[3 * Long.BYTES];
    new DataInputStream(Channels.newInputStream(channel)).readFully(words);
    return ByteBuffer.wrap(words).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }

  private boolean read() {
    try {
      return channel.read(received) >= 0;
    } catch (IOException closed) {
      return false;
    }
  }

  /** If Ruby has gone, the next read says so. */
  @Override
  public void send(ByteBuffer message) {
    if (mailbox.post(message)) {
      return;
    }
    try {
      while (message.hasRemaining()) {
        channel.write(message);
      }
    } catch (IOException closed) {
      message.position(message.limit());
    }
  }
}
