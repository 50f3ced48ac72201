package org.rootscan.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.vm.config.Machines;

/**
 * Runs the programs of {@code tests/conformance/host} with glibc, and under rootscan on the host's
 * files and on private views of them.
 */
class HostCallsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"streams", "files", "process"})
  void aProgramPrintsAndLeavesWhatItDoesWithGlibc(String name) throws Exception {
    Shell.requireTools("clang", "gcc");
    Shell.require("Linux".equals(System.getProperty("os.name")), "Linux");
    Path source = Cli.ROOT.resolve("tests/conformance/host/" + name + ".c");
    Shell built =
        Shell.run(
            folder, "gcc", "-Wall", "-Wextra", "-Werror", "-fno-builtin", source, "-o", "program");
    assertThat(built).isEqualTo(new Shell(0, "", ""));
    Path real = furnished("real");
    Shell expected = Shell.run(folder, folder.resolve("program"), real);
    assertThat(expected.out().lines()).hasSizeGreaterThan(50);

    Path ours = furnished("ours");
    Map<Path, String> before = contents(ours);
    JsonNode runs =
        Cli.run("compare", source, "-O0", "--dir", ours, "--json", "--", ours).json().get("runs");
    assertThat(runs).hasSize(Machines.names().size());
    for (JsonNode run : runs) {
      assertThat(run.get("output").asText())
          .as(run.get("machine").asText())
          .isEqualTo(expected.out());
    }
    assertThat(contents(ours)).isEqualTo(before);

    assertThat(Cli.run("run", source, "-O0", "--dir", ours, "--", ours))
        .isEqualTo(new Cli(0, expected.out(), ""));
    assertThat(contents(ours)).isEqualTo(contents(real));
  }

  private Path furnished(String name) throws IOException {
    Path made = Files.createDirectory(folder.resolve(name));
    Files.writeString(made.resolve("given"), "from the host");
    Files.writeString(Files.createDirectory(made.resolve("tree")).resolve("leaf"), "green");
    return made;
  }

  /** Each file's bytes, each link's target and each folder's name. */
  static Map<Path, String> contents(Path top) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(top)) {
      for (Path path : paths.toList()) {
        contents.put(
            top.relativize(path),
            Files.isSymbolicLink(path)
                ? "-> " + Files.readSymbolicLink(path)
                : Files.isDirectory(path) ? "/" : Files.readString(path, ISO_8859_1));
      }
    }
    return contents;
  }
}
