package org.rootscan.tools.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.zip.CRC32;

/** Keeps what a program prints, up to a limit. Past that it keeps a count and a checksum. */
public final class Capture extends OutputStream {
  public static final int MOST_BYTES = 16 << 20;

  private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
  private final CRC32 rest = new CRC32();
  private long dropped;

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    int room = Math.min(length, MOST_BYTES - kept.size());
    kept.write(bytes, offset, room);
    rest.update(bytes, offset + room, length - room);
    dropped += length - room;
  }

  public String text() {
    String text = kept.toString(UTF_8);
    return dropped == 0
        ? text
        : text
            + "\n["
            + dropped
            + " more bytes, with checksum "
            + Long.toHexString(rest.getValue())
            + "]\n";
  }
}
