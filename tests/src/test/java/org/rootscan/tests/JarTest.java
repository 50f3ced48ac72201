package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JarTest {
  @TempDir Path folder;

  @BeforeEach
  void needsTheJar() {
    Shell.require(Files.exists(Shell.JAR), "the jar, which mvn verify builds");
  }

  @Test
  void theJarAloneIsTheProduct() throws Exception {
    Files.copy(Shell.JAR, folder.resolve("rootscan.jar"));
    assertThat(Shell.run(folder, Shell.JAVA, "-jar", "rootscan.jar", "run", "example:hello"))
        .isEqualTo(new Shell(0, "hello\n", ""));
    assertThat(Shell.run(folder, Shell.JAVA, "-jar", "rootscan.jar", "list", "examples").out())
        .contains("hidden-roots");
  }

  @Test
  void theLauncherWorksThroughALinkFromAnyFolder() throws Exception {
    Shell.require(Files.exists(Path.of("/bin/bash")), "bash");
    Files.createSymbolicLink(folder.resolve("rs"), Cli.ROOT.resolve("rootscan"));
    Files.writeString(folder.resolve("my program.s"), Cli.line("show example:hello").out());
    Shell run = Shell.run(folder, "./rs", "run", "my program.s");
    Files.delete(folder.resolve("rs"));
    assertThat(run.out()).as(run.err()).isEqualTo("hello\n");
  }

  @ParameterizedTest
  @CsvSource({
    "'rootscan ch', check",
    "'rootscan run --du', --dump-heap",
    "'rootscan run --gc ref', refcount",
    "'rootscan show example:hel', hello"
  })
  void bashCompletes(String line, String expected) throws Exception {
    Shell.requireTools("bash");
    Files.writeString(folder.resolve("completion"), Cli.line("completion").out());
    String script =
        "source completion; COMP_LINE=$0; COMP_POINT=${#0}; COMP_WORDS=($0);"
            + " COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_rootscan_or_example; echo"
            + " ${COMPREPLY[@]}";
    assertThat(Shell.run(folder, "bash", "-c", script, line).out().strip()).isEqualTo(expected);
  }

  @Test
  void benchMeasuresTheHeapOfAProgram() throws Exception {
    Shell run =
        Shell.run(
            folder,
            Shell.JAVA,
            "-jar",
            Shell.JAR,
            "bench",
            "example:churn",
            "-m",
            "sparc",
            "--iterations",
            "3",
            "--json");
    JsonNode result = new Cli(run.status(), run.out(), run.err()).json().at("/results/0");
    assertThat(result.get("objects").asInt()).isBetween(4999, 5010);
    assertThat(result.get("machine").asText()).isEqualTo("sparc");
    assertThat(result.get("objectsPerSecond").asDouble()).isPositive();
  }

  /** On a class path the manifest grants nothing, and the launcher allows larger regions. */
  @Test
  void everyWayOfStartingTranslatesAlike() throws Exception {
    Shell.require(Files.exists(Path.of("/bin/bash")), "bash");
    // Its path is in the guest's memory, as argv[0].
    Path source = Files.writeString(folder.resolve("a.s"), RandomProgram.of(11, 60, false));
    List<String> starts =
        List.of("\"$0\" -cp \"$1\" org.rootscan.tools.cli.Main", "\"$0\" -jar \"$1\"", "\"$2\"");
    List<String> machines = List.of("sparc", "ia64", "x86-64");
    for (int i = 0; i < starts.size(); i++) {
      Cli expected =
          Cli.run(
              "run",
              source,
              "--json",
              "--max-steps",
              "6000000",
              "-m",
              machines.get(i),
              "--engine",
              "interpreter");
      assertThat(expected.out()).contains("6000000", "digest");
      String command =
          starts.get(i) + " run \"$3\" --json --max-steps 6000000 -m " + machines.get(i);
      assertThat(
              Shell.run(
                      folder,
                      "bash",
                      "-c",
                      command,
                      Shell.JAVA,
                      Shell.JAR,
                      Cli.ROOT.resolve("rootscan"),
                      source)
                  .out())
          .as(command)
          .contains(expected.json().get("digest").asText());
    }
  }
}
