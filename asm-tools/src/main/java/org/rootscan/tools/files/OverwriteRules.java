package org.rootscan.tools.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which existing files an output may replace. Assembly and included files can have any name, so
 * both the name and the contents must show that a file is not source.
 */
final class OverwriteRules {
  private static final int BYTES_READ = 1 << 20;

  private static final Set<String> SOURCE_EXTENSIONS = Set.of("s", "asm", "inc", "c", "h", "ll");
  private static final Set<String> OUTPUT_EXTENSIONS =
      Set.of(
          "", "html", "htm", "json", "jsonl", "img", "bin", "dump", "out", "tmp", "txt", "log",
          "sarif");

  /** A line that only assembly, C, IR or a script has. */
  private static final Pattern SOURCE_LINE =
      Pattern.compile(
          "^\\h*+(?:(?:[\\w.$]++:\\h*+)?\\.(?:func|macro|equ|set|include|text|data|globa?l|word"
              + "|byte|asci[iz])(?:\\h|$)"
              + "|main:|#!|#\\h*+(?:include\\h*+[<\"]|define\\h|ifn?def\\h|pragma\\h)"
              + "|(?:define|declare)\\h.*@"
              + "|(?:static|extern|typedef|struct|int|long|char|void|VALUE)\\h.*[;{}()]\\h*+$)",
          Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);

  private OverwriteRules() {}

  /** Why a regular file must be kept, to follow "which"; null if it may be replaced. */
  static @Nullable String reasonToKeep(Path path, OutputKind kind) throws IOException {
    byte[] start;
    try (InputStream in = Files.newInputStream(path)) {
      start = in.readNBytes(BYTES_READ);
    }
    if (start.length == 0 || kind.describes(path, start)) {
      return null;
    }
    List<String> extensions = List.of(extensionOf(path), extensionOf(path.toRealPath()));
    if (hasSourceName(path)) {
      return "is a source file";
    }
    for (OutputKind other : List.of(OutputKind.IMAGE, OutputKind.REPORT, OutputKind.HEAP_DUMP)) {
      if (other.describes(path, start)) {
        return null;
      }
    }
    // Without its zeros and its byte-order mark, ASCII is the same in every encoding.
    if (SOURCE_LINE.matcher(new String(start, ISO_8859_1).replaceAll("[^\\t-~]", "")).find()) {
      return "is a source file";
    }
    return OUTPUT_EXTENSIONS.containsAll(extensions) ? null : "may be a source file";
  }

  static boolean hasSourceName(Path path) throws IOException {
    return SOURCE_EXTENSIONS.contains(extensionOf(path))
        || SOURCE_EXTENSIONS.contains(extensionOf(path.toRealPath()));
  }

  private static String extensionOf(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }
}
