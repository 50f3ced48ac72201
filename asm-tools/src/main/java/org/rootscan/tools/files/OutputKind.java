package org.rootscan.tools.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.rootscan.vm.image.ImageFormat;

/** What commands write, and how to know an earlier one by its contents. */
public enum OutputKind {
  IMAGE,
  REPORT,
  HEAP_DUMP,
  SARIF,
  JUNIT,
  BASELINE,
  RECORDING,

  /** Whatever {@code cc} makes. A build says where, and expects what was there to go. */
  BUILT,

  /** A disassembly, or compiled C. Once it has been edited it is source. */
  ASSEMBLY;

  /** The first line of a baseline. */
  public static final String BASELINE_HEADING =
      "# Findings that rootscan accepts. Delete a line to have its finding reported again.";

  /** The first bytes of a recording. */
  public static final String RECORDING_MAGIC = "\177RSREC\r\n";

  private static final String SEAL = "; rootscan may replace this file until it is edited: ";

  /** Assembly with a last line by which any edit can be told. */
  public static String sealed(String assembly) {
    String text = assembly.endsWith("\n") ? assembly : assembly + "\n";
    CRC32 checksum = new CRC32();
    checksum.update(text.getBytes(UTF_8));
    return text + seal(checksum);
  }

  private static String seal(CRC32 checksum) {
    return SEAL + HexFormat.of().toHexDigits((int) checksum.getValue()) + "\n";
  }

  /** Whether a file that starts with these bytes is an output of this kind. */
  boolean describes(Path file, byte[] start) throws IOException {
    String text = new String(start, ISO_8859_1);
    return switch (this) {
      case IMAGE -> ImageFormat.isImage(start);
      case REPORT -> text.startsWith("<!DOCTYPE html>") && text.contains("\"brand\">rootscan ");
      case HEAP_DUMP -> text.startsWith("{\"type\":\"ROOT\"") || text.startsWith("{\"address\":");
      case SARIF ->
          text.startsWith("{")
              && text.contains("sarif-2.1.0")
              && text.contains("\"name\" : \"rootscan\"");
      case JUNIT -> text.startsWith("<?xml") && text.contains("<testsuites name=\"rootscan\"");
      case RECORDING -> text.startsWith(RECORDING_MAGIC);
      case BASELINE -> text.contains(BASELINE_HEADING);
      case BUILT ->
          !OverwriteRules.hasSourceName(file)
              || ASSEMBLY.describes(file, start)
              || text.startsWith("# 1 \"");
      case ASSEMBLY -> isSealed(file) || isFromFirstRelease(text);
    };
  }

  private static boolean isSealed(Path file) throws IOException {
    CRC32 checksum = new CRC32();
    int length = seal(checksum).length();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] buffer = new byte[1 << 16];
      for (long left = Files.size(file) - length; left > 0; left -= buffer.length) {
        checksum.update(buffer, 0, in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length)));
      }
      return new String(in.readNBytes(length), ISO_8859_1).equals(seal(checksum));
    }
  }

  /** Release 0.1.0 wrote no seal and no {@code .machine}. */
  private static boolean isFromFirstRelease(String text) {
    return text.startsWith("; assemble with -m ")
        && text.contains("\n        .loc ")
        && !text.contains(".machine")
        && !text.contains(SEAL);
  }
}
