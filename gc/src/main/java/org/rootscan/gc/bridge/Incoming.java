package org.rootscan.gc.bridge;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A message that is being read. */
final class Incoming {
  private final ByteBuffer words;

  Incoming(ByteBuffer message) {
    words = message.order(ByteOrder.LITTLE_ENDIAN);
  }

  long take() {
    MalformedMessage.unless(words.remaining() >= Long.BYTES, "it is cut short");
    return words.getLong();
  }

  /** A count of things that each take a word or more of the rest. */
  int takeCount() {
    long count = take();
    MalformedMessage.unless(
        count >= 0 && count <= words.remaining() / Long.BYTES, "a count is too large");
    return (int) count;
  }

  byte[] takeBytes() {
    long length = take();
    MalformedMessage.unless(
        length >= 0 && length < (words.remaining() & -Long.BYTES), "it is cut short");
    byte[] bytes = new byte[(int) length];
    words.get(bytes).position(words.position() + Long.BYTES - bytes.length % Long.BYTES);
    return bytes;
  }

  /** The rest, in memory of its own, so that other messages can come meanwhile. */
  Incoming copy() {
    return new Incoming(ByteBuffer.allocate(words.remaining()).put(words).flip());
  }
}
