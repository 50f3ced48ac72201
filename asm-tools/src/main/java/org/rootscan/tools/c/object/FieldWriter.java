package org.rootscan.tools.c.object;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.function.Consumer;

/** Writes what {@link FieldReader} reads. */
public final class FieldWriter {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  public FieldWriter number(int value) {
    return raw(ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
  }

  public FieldWriter flag(boolean value) {
    return number(value ? 1 : 0);
  }

  public FieldWriter bytes(byte[] value) {
    return number(value.length).raw(value);
  }

  public FieldWriter text(String value) {
    return bytes(value.getBytes(UTF_8));
  }

  public <T> FieldWriter list(Collection<T> items, Consumer<T> item) {
    number(items.size());
    items.forEach(item);
    return this;
  }

  public FieldWriter texts(Collection<String> items) {
    return list(items, this::text);
  }

  public FieldWriter raw(byte[] value) {
    out.writeBytes(value);
    return this;
  }

  public byte[] toBytes() {
    return out.toByteArray();
  }
}
