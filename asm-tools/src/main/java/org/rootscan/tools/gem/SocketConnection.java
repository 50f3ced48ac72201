package org.rootscan.tools.gem;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.bridge.Connection;
import org.rootscan.gc.bridge.MalformedMessage;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.vm.config.UsageException;

/** The connection to a Ruby that is running. It may keep what it receives. */
final class SocketConnection implements Connection {
  private static final int LARGEST = 1 << 30;

  private final SocketChannel channel;
  private final OutputStream record;
  private ByteBuffer received = ByteBuffer.allocateDirect(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  SocketConnection(SocketChannel channel, OutputStream record) {
    this.channel = channel;
    this.record = record;
  }

  @Override
  public @Nullable ByteBuffer receive() {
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
    try {
      record.write(whole);
    } catch (IOException e) {
      throw new UsageException("cannot write the recording: " + InputFiles.reason(e));
    }
    return ByteBuffer.wrap(whole, Long.BYTES, (int) length);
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
    try {
      while (message.hasRemaining()) {
        channel.write(message);
      }
    } catch (IOException closed) {
      message.position(message.limit());
    }
  }
}
