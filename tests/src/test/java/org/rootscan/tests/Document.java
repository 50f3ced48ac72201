package org.rootscan.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README, or one document of the manual. */
record Document(Path path) {
  private static final Pattern CODE = Pattern.compile("(?ms)^```.*?^```$|`[^`\n]*`");

  static List<Document> all() throws IOException {
    Path manual = Cli.ROOT.resolve("isa-docs");
    try (Stream<Path> files = Files.walk(manual)) {
      Stream<Path> documents =
          files
              .filter(file -> file.toString().endsWith(".md"))
              .filter(file -> !file.startsWith(manual.resolve("target")))
              .sorted();
      return Stream.concat(Stream.of(Cli.ROOT.resolve("README.md")), documents)
          .map(Document::new)
          .toList();
    }
  }

  String text() throws IOException {
    return Files.readString(path);
  }

  /** The text without its code blocks and code spans. */
  String prose() throws IOException {
    return CODE.matcher(text()).replaceAll("");
  }

  @Override
  public String toString() {
    return Cli.ROOT.relativize(path).toString();
  }
}
