package org.rootscan.tools.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Reads commands from a stream in any encoding that a source may have, each as soon as it comes.
 */
public final class ScriptLines {
  private final BufferedReader reader;
  private final boolean wide;

  public ScriptLines(InputStream stream) throws IOException {
    BufferedInputStream in = new BufferedInputStream(stream);
    in.mark(Integer.BYTES);
    // Two bytes may be a whole command, whose writer is waiting for the answer.
    wide = SourceDecoder.wideCharset(in.readNBytes(2)) != null;
    in.reset();
    Charset charset = wide ? SourceDecoder.wideCharset(in.readNBytes(Integer.BYTES)) : ISO_8859_1;
    in.reset();
    reader = new BufferedReader(new InputStreamReader(in, requireNonNull(charset)));
  }

  /** The next line, with plain spaces; null at the end. */
  public @Nullable String next() {
    String line;
    try {
      line = reader.readLine();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (line == null) {
      return null;
    }
    StringBuilder plain = new StringBuilder();
    (wide ? line : SourceDecoder.utf8(line.getBytes(ISO_8859_1)))
        .chars()
        .filter(c -> c != 0xfeff)
        .forEach(
            c ->
                plain.append(
                    Typography.isBlank((char) c) ? ' ' : (char) SourceDecoder.readable(c)));
    return plain.toString();
  }
}
