package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder in which commands are run as a user would type them, with the launcher on PATH. */
record Project(Path folder) {
  Project {
    Shell.requireTools("clang", "bash");
  }

  /** Writes files, given each one's name and then its text. */
  Project with(String... namesAndTexts) throws IOException {
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Path file = folder.resolve(namesAndTexts[i]);
      Files.createDirectories(file.getParent());
      Files.writeString(file, namesAndTexts[i + 1]);
    }
    return this;
  }

  Shell attempt(String commands) throws IOException, InterruptedException {
    return Shell.run(
        folder,
        "env",
        "PATH=" + Cli.ROOT + File.pathSeparator + System.getenv("PATH"),
        "bash",
        "-ec",
        commands);
  }

  /** What the commands print. They must succeed. */
  String run(String commands) throws IOException, InterruptedException {
    Shell result = attempt(commands);
    assertThat(result.status()).as(result.out() + result.err()).isZero();
    return result.out();
  }

  /** Runs rootscan in this JVM, which is quicker. Each ./ stands for the folder. */
  Cli cli(String line) {
    return Cli.run((Object[]) line.replace("./", folder + "/").split(" "));
  }

  /** Likewise, several times. Each must succeed, and the last one's output is returned. */
  String all(String... lines) {
    Cli result = null;
    for (String line : lines) {
      result = cli(line);
      assertThat(result.status()).as(line + "\n" + result.err()).isZero();
    }
    return result.out();
  }
}
