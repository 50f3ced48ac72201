package org.rootscan.tools.c;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;

/** Makes the file names in debug information good from any folder. */
final class SourcePaths {
  /** Clang splits a name in two if it was told where it works, which {@code cc} tells it. */
  private static final Pattern SPLIT_NAME =
      Pattern.compile(
          "!DIFile\\(filename: \"(?:\\./)*([^\"/<][^\"]*)\", directory: \"(/[^\"]*?)/?\"");

  private SourcePaths() {}

  static byte[] absolute(byte[] ir) {
    String text = new String(ir, ISO_8859_1);
    return text.contains("directory: \"/")
        ? SPLIT_NAME
            .matcher(text)
            .replaceAll("!DIFile(filename: \"$2/$1\", directory: \"\"")
            .getBytes(ISO_8859_1)
        : ir;
  }
}
