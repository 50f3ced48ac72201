package org.rootscan.gc.libc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/**
 * A program's standard streams. Failures to read or write surface as {@link UncheckedIOException}.
 */
public record Console(InputStream in, OutputStream out, OutputStream err) {
  /** No input, and all output dropped. */
  public static Console silent() {
    return new Console(
        InputStream.nullInputStream(),
        OutputStream.nullOutputStream(),
        OutputStream.nullOutputStream());
  }

  public Console reading(InputStream other) {
    return new Console(other, out, err);
  }

  /** Writes a message of the runtime's own, with one char for each byte, and returns its length. */
  public int printError(String text) {

    try {
      err.write(text.getBytes(ISO_8859_1));
      return text.length();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
