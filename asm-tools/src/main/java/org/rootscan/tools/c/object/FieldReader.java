package org.rootscan.tools.c.object;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads big-endian numbers of four bytes, and strings and lists that start with their length. */
public final class FieldReader {
  private final ByteBuffer in;

  public FieldReader(ByteBuffer in) {
    this.in = in;
  }

  public int number() {
    DamagedFile.unless(in.remaining() >= Integer.BYTES, "it is cut short");
    return in.getInt();
  }

  public boolean flag() {
    return number() != 0;
  }

  public byte[] bytes() {
    byte[] bytes = new byte[length()];
    in.get(bytes);
    return bytes;
  }

  public String text() {
    return new String(bytes(), UTF_8);
  }

  public <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (int left = length(); left > 0; left--) {
      items.add(item.get());
    }
    return items;
  }

  public List<String> texts() {
    return list(this::text);
  }

  public boolean atEnd() {
    return !in.hasRemaining();
  }

  private int length() {
    int length = number();
    DamagedFile.unless(length >= 0 && length <= in.remaining(), "it is cut short");
    return length;
  }
}
