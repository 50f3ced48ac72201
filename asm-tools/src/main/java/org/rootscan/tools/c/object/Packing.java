package org.rootscan.tools.c.object;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/**
 * Compression in zlib's format, at its fastest level: IR and assembly shrink to a fifth even so.
 */
public final class Packing {
  private static final int BUFFER = 1 << 16;

  private Packing() {}

  public static byte[] pack(byte[] plain) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed, deflater, BUFFER)) {
      out.write(plain);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  /** Gives at most one byte more than a limit, so that the caller can tell it was passed. */
  public static byte[] unpack(byte[] packed, int limit) {
    Inflater inflater = new Inflater();
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(packed), inflater, BUFFER)) {
      return in.readNBytes(limit + 1);
    } catch (IOException e) {
      throw new DamagedFile("its contents cannot be unpacked");
    } finally {
      inflater.end();
    }
  }
}
