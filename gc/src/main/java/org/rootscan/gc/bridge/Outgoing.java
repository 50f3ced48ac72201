package org.rootscan.gc.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;

/** A message, or a part of one, that is being written. */
final class Outgoing {
  private static final int USUAL = 256;

  private ByteBuffer words = ByteBuffer.allocate(USUAL).order(ByteOrder.LITTLE_ENDIAN);

  Outgoing put(long... values) {
    reserve(values.length * Long.BYTES);
    for (long value : values) {
      words.putLong(value);
    }
    return this;
  }

  Outgoing putAll(Collection<Mirror> objects) {
    put(objects.size());
    objects.forEach(object -> put(object.real));
    return this;
  }

  /** A length, the bytes, and at least one 0. */
  Outgoing putBytes(byte[] bytes) {
    put(bytes.length);
    reserve(bytes.length + Long.BYTES);
    words.put(bytes).put(new byte[Long.BYTES - bytes.length % Long.BYTES]);
    return this;
  }

  Outgoing putText(String text) {
    return putBytes(text.getBytes(UTF_8));
  }

  Outgoing append(Outgoing other) {
    reserve(other.size());
    words.put(other.contents());
    return this;
  }

  int size() {
    return words.position();
  }

  ByteBuffer contents() {
    return words.slice(0, size());
  }

  private void reserve(int bytes) {
    if (words.remaining() < bytes) {
      words =
          ByteBuffer.allocate(2 * size() + bytes + USUAL)
              .order(ByteOrder.LITTLE_ENDIAN)
              .put(words.flip());
    }
  }
}
