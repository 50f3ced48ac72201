package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** One command, run as a process. */
record Shell(int status, String out, String err) {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  static final Path JAR = Cli.ROOT.resolve("asm-tools/target/rootscan.jar");

  static Shell run(Path folder, Object... words) throws IOException, InterruptedException {
    Path out = Files.createTempFile("rootscan", ".out");
    Path err = Files.createTempFile("rootscan", ".err");
    try {
      Process process =
          new ProcessBuilder(Stream.of(words).map(String::valueOf).toList())
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      process.getOutputStream().close();
      return new Shell(process.waitFor(), Files.readString(out), Files.readString(err));
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Requires programs on PATH. */
  static void requireTools(String... names) {
    for (String name : names) {
      require(hasTool(name), name);
    }
  }

  static boolean hasTool(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(bin -> Files.isExecutable(Path.of(bin, name)));
  }

  /**
   * Skips the test if something that it needs is missing, except in CI, where that is a failure.
   */
  static void require(boolean present, String what) {
    assertThat(present || !"true".equals(System.getenv("CI"))).as("CI lacks " + what).isTrue();
    org.junit.jupiter.api.Assumptions.assumeTrue(present, "needs " + what);
  }
}
