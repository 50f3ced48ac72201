package org.rootscan.tests;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** An example as it lies in the repository, where it has a folder that it lacks in the jar. */
record ExampleFile(Path path) {
  static List<ExampleFile> all() {
    return Stream.of(".s", ".c")
        .flatMap(suffix -> Suite.in(Suite.EXAMPLES, suffix).stream())
        .map(ExampleFile::new)
        .toList();
  }

  String folder() {
    return Suite.EXAMPLES.relativize(path.getParent()).toString();
  }

  /** What follows {@code example:}. */
  String name() {
    return isC() ? stem() + ".c" : stem();
  }

  /** What the assembly and C versions of an example have in common. */
  String stem() {
    return path.getFileName().toString().replaceFirst("\\.[sc]$", "");
  }

  boolean isC() {
    return path.toString().endsWith(".c");
  }
}
