package org.rootscan.tools.gem;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** What one Ruby has sent, compressed into a file. Another thread may read it while it grows. */
final class Transcript implements Closeable {
  private final Path file;
  private final Deflater deflater = new Deflater(Deflater.BEST_SPEED);
  private final OutputStream out;
  private boolean closed;

  Transcript(Path file) throws IOException {
    this.file = file;
    out =
        new BufferedOutputStream(
            new DeflaterOutputStream(Files.newOutputStream(file), deflater, 1 << 16, true),
            1 << 16);
  }

  synchronized void add(ByteBuffer message) {
    try {
      out.write(
          ByteBuffer.allocate(Long.BYTES)
              .order(ByteOrder.LITTLE_ENDIAN)
              .putLong(message.remaining())
              .array());
      out.write(message.array(), message.arrayOffset() + message.position(), message.remaining());
    } catch (IOException e) {
      throw BuildFolder.cannotWrite(e);
    }
  }

  /** All that has been added so far. */
  synchronized byte[] contents() {
    try {
      if (!closed) {
        out.flush();
      }
    } catch (IOException e) {
      throw BuildFolder.cannotWrite(e);
    }
    return BuildFolder.read(file);
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    out.close();
    deflater.end();
  }
}
