package org.rootscan.tools.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.vm.image.ImageFormat;

/**
 * Turns a file's bytes into text: UTF-8 with or without a byte-order mark, UTF-16 or UTF-32.
 *
 * <p>A byte that is not UTF-8 becomes a lone surrogate that remembers it. That is harmless in a
 * comment, and anywhere else the reader can tell and say so.
 */
public final class SourceDecoder {
  /** The largest source file, in bytes. */
  public static final int LARGEST = 64 << 20;

  /** The most lines in a file of IR, or in one of assembly once it is expanded. */
  public static final int MOST_LINES = 5_000_000;

  private static final char LEGACY = '\udc00';

  private SourceDecoder() {}

  /** Reads a file from disk. */
  public static SourceFile read(Path path, String name) {
    return decode(name, InputFiles.read(path, name, LARGEST), path.toAbsolutePath().getParent());
  }

  public static SourceFile decode(String name, byte[] bytes, @Nullable Path folder) {
    if (bytes.length > LARGEST) {
      throw new SourceException(
          Diagnostic.about(
              name, "the file is over the limit of 64 MiB for one source file; split it"));
    }
    if (ImageFormat.isImage(bytes)) {
      throw new SourceException(
          Diagnostic.about(
              name,
              "this is a rootscan image, which keeps no comments or source text; name the source"
                  + " that it was built from"));
    }
    Charset wide = wideCharset(bytes);
    String text = wide != null ? new String(bytes, wide) : utf8(bytes);
    if (text.indexOf('\0') >= 0) {
      throw new SourceException(
          Diagnostic.about(name, "this is a binary file, not source text or a rootscan image"));
    }
    text = text.startsWith("\ufeff") ? text.substring(1) : text;
    if (text.indexOf('\r') >= 0) {
      text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    }
    return new SourceFile(name, text, folder);
  }

  /** Text as UTF-8, with each legacy byte as it was. */
  public static byte[] encode(String text) {
    if (isAscii(text)) {
      return text.getBytes(UTF_8);
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    text.codePoints()
        .forEach(
            c -> {
              if (c < 0x80 || isLegacyByte(c)) {
                out.write(c);
              } else {
                out.writeBytes(Character.toString(c).getBytes(UTF_8));
              }
            });
    return out.toByteArray();
  }

  public static boolean isAscii(String text) {
    return new String(text.getBytes(StandardCharsets.US_ASCII), StandardCharsets.US_ASCII)
        .equals(text);
  }

  /** Whether a code point stands for a byte that was not UTF-8. */
  public static boolean isLegacyByte(int codePoint) {
    return (codePoint & ~0xff) == LEGACY;
  }

  /** A code point as it can be shown: a legacy byte is read as Windows-1252. */
  public static int readable(int codePoint) {
    return isLegacyByte(codePoint)
        ? new String(new byte[] {(byte) codePoint}, Charset.forName("windows-1252")).charAt(0)
        : codePoint;
  }

  /**
   * Source starts with a byte-order mark or with ASCII, so the places of zero bytes give it away.
   */
  static @Nullable Charset wideCharset(byte[] bytes) {
    if (bytes.length < 2) {
      return null;
    }
    int first = ((bytes[0] & 0xff) << 8) | (bytes[1] & 0xff);
    boolean little = first == 0xfffe || (bytes[0] != 0 && bytes[1] == 0);
    if (bytes.length >= 4 && (little ? bytes[2] == 0 && bytes[3] == 0 : first == 0)) {
      return Charset.forName(little ? "UTF-32LE" : "UTF-32BE");
    }
    if (little) {
      return StandardCharsets.UTF_16LE;
    }
    return first == 0xfeff || bytes[0] == 0 ? StandardCharsets.UTF_16BE : null;
  }

  static String utf8(byte[] bytes) {
    String plain = new String(bytes, UTF_8);
    if (plain.indexOf('\ufffd') < 0) {
      return plain;
    }
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put((char) (LEGACY | (in.get() & 0xff)));
    }
    return out.flip().toString();
  }
}
