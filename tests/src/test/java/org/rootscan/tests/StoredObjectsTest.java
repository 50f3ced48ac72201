package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The files of {@code tests/objects} were written by the first release to have their format, whose
 * version starts each name.
 */
class StoredObjectsTest {
  private static final Path STORED = Cli.ROOT.resolve("tests/objects");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1-sparc-member.o",
        "1-sparc.so",
        "1-sparc-gnu.a",
        "1-sparc-bsd.a",
        "1-sparc-thin.a"
      })
  void theyStillLink(String library) {
    assertThat(Cli.run("run", STORED.resolve("1-sparc.o"), STORED.resolve(library)))
        .isEqualTo(new Cli(0, "42\n", ""));
  }

  @Test
  void anExecutableStillRunsWithTheRootscanOnPath() throws Exception {
    assertThat(Cli.run("run", STORED.resolve("1-sparc.program"))).isEqualTo(new Cli(0, "42\n", ""));
    assertThat(new Project(folder).run("sh '" + STORED.resolve("1-sparc.program") + "'"))
        .isEqualTo("42\n");
  }

  @ParameterizedTest
  @CsvSource({"11, use a newer rootscan", "100, its checksum is wrong"})
  void aChangedByteIsNoticed(int offset, String message) throws IOException {
    byte[] file = Files.readAllBytes(STORED.resolve("1-sparc.o"));
    file[offset]++;
    Cli result = Cli.run("run", Files.write(folder.resolve("x.o"), file));
    assertThat(result.status()).isEqualTo(65);
    assertThat(result.err()).contains("x.o", message);
  }
}
