package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeapDumpTest {
  @TempDir Path folder;

  private List<JsonNode> dump(String arguments) throws IOException {
    Path file = folder.resolve("heap.json");
    assertThat(Cli.line("run --json --dump-heap " + file + " " + arguments))
        .isEqualTo(Cli.line("run --json " + arguments));
    List<JsonNode> lines = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      assertThat(line)
          .startsWith(
              line.contains("ROOT") ? "{\"type\":\"ROOT\", \"root\":\"" : "{\"address\":\"0x");
      lines.add(new ObjectMapper().readTree(line));
    }
    assertThat(lines).doesNotHaveDuplicates();
    return lines;
  }

  @ParameterizedTest
  @MethodSource("org.rootscan.gc.collector.registry.Collectors#names")
  void everyReferenceHasALineAndDmarkIsFollowed(String collector) throws IOException {
    for (String example :
        List.of("wrapped-struct", "threads", "binary-trees -D DEPTH=6 --max-steps 20000")) {
      List<JsonNode> lines = dump("example:" + example + " -m sparc --gc " + collector);
      Set<String> addresses =
          new HashSet<>(lines.stream().map(line -> line.path("address").asText()).toList());
      for (JsonNode line : lines) {
        line.path("references")
            .forEach(reference -> assertThat(addresses).contains(reference.asText()));
        assertThat(addresses).contains(line.path("class").asText());
      }
      assertThat(lines)
          .anyMatch(
              line ->
                  line.has("references")
                      && line.path("file").asText().startsWith(example.split(" ")[0]));
    }
  }

  @Test
  void aDmarkThatRunsPastTheProgramsLastInstructionDoesNotRestartTheDump() throws IOException {
    assertThat(dump("example:missing-barrier -D FIXED"))
        .filteredOn(line -> line.has("struct"))
        .hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ruby18", "ruby31"})
  void aFaultInsideACollectionStillGivesTheHeap(String collector) throws IOException {
    assertThat(dump("example:allocating-dfree --stress --gc " + collector))
        .anyMatch(line -> line.get("type").asText().equals("DATA") && line.has("line"));
  }

  @Test
  void heapyReadsIt() throws Exception {
    Shell.requireTools("heapy");
    List<JsonNode> lines = dump("example:binary-trees -D DEPTH=6");
    JsonNode made = lines.stream().filter(line -> line.has("file")).findFirst().orElseThrow();
    long fromThatLine =
        lines.stream().filter(line -> made.get("line").equals(line.get("line"))).count();
    Shell heapy = Shell.run(folder, "heapy", "read", "heap.json", "all");
    assertThat(heapy.status()).as(heapy.err()).isZero();
    assertThat(heapy.out())
        .containsPattern("\\b" + fromThatLine + " +binary-trees.s:" + made.get("line"));
  }
}
