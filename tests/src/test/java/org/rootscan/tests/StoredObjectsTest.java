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
  @CsvSource({
    "run, 1-sparc.o, x.o, 11, use a newer rootscan",
    "run, 1-sparc.o, x.o, 100, its checksum is wrong",
    "check, 1-faulty.rec, x.rec, 11, use a newer rootscan",
    "check, 1-faulty.rec, x.rec, 100, its checksum is wrong"
  })
  void aChangedByteIsNoticed(String command, String stored, String copy, int offset, String message)
      throws IOException {
    byte[] file = Files.readAllBytes(STORED.resolve(stored));
    file[offset]++;
    Cli result = Cli.run(command, Files.write(folder.resolve(copy), file));
    assertThat(result.status()).isEqualTo(65);
    assertThat(result.err()).contains(copy, message);
  }

  /** It is of {@code tests/gems/faulty}, under Ruby 3.1.2. */
  @Test
  void aRecordingStillReplaysWithNoRuby() {
    Path recording = STORED.resolve("1-faulty.rec");
    Cli check = Cli.run("check", recording, "--json");
    assertThat(check.json().get("findings")).hasSize(13);
    assertThat(check.json().get("notes")).isEmpty();
    Cli debug =
        Cli.run(
            "debug",
            recording,
            "-ex",
            "break overrun",
            "-ex",
            "continue",
            "-ex",
            "break embedded_bytes",
            "-ex",
            "reverse-continue",
            "-ex",
            "stack",
            "-ex",
            "gc");
    assertThat(debug.out())
        .contains(
            "Init_faulty at ext/faulty/faulty.c",
            "embedded_bytes at ext/faulty/faulty.c:16",
            "METHOD(embedded_bytes",
            "real root");
    assertThat(debug.err()).contains("a recording cannot do that");
    assertThat(Cli.run("debug", recording, "--load", "2").err()).contains("has 1 load");
  }
}
