package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What the pages are drawn from, which needs no browser to check. */
class HtmlDataTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mangled-register -m x86-64,setjmp=mangled --stress      | missed          | mangled
          mangled-register -m x86-64,setjmp=partial --stress      | missed          | not dumped
          hidden-roots -m x86 --gc ruby18,scan-registers=off      | missed          | not dumped
          hidden-roots -m ia64 --gc ruby18,scan-backing-store=off | missed          | not scanned
          late-stack-start --stress                               | missed          | out of range
          stale-slot                                              | accidental-root | stale slot
          lookalike-integers -m x86                               | accidental-root | integer
          """)
  void eachWayOfBeingWrongHasItsReason(String program, String verdict, String tag)
      throws IOException {
    assertThat(data("run example:" + program).findParents("verdict"))
        .anyMatch(
            row ->
                row.get("verdict").asText().equals(verdict) && row.get("tag").asText().equals(tag));
  }

  @Test
  void aCarefulScanMissesNothingAndItsRangesAreThoseOfTheRealRun() throws IOException {
    String command = "compare example:hidden-roots --gc ruby18 --gc ruby31";
    JsonNode real = Cli.line(command + " --json").json().get("runs");
    JsonNode drawn = data(command).get("runs");
    assertThat(drawn).hasSameSizeAs(real);
    for (int i = 0; i < real.size(); i++) {
      JsonNode stack = drawn.get(i).at("/collections/0/stack");
      assertThat(stack.at("/totals/missed").asInt(-1)).isZero();
      assertThat(stack.at("/totals/real-root").asInt()).isEqualTo(4);
      for (JsonNode range : stack.get("ranges")) {
        JsonNode counted = real.get(i).at("/stats/roots/" + range.get("source").asText());
        assertThat(range.get("words")).isEqualTo(counted.get("words"));
        assertThat(range.get("pointers")).isEqualTo(counted.get("pointers"));
      }
    }
  }

  @Test
  void theHeapMapAgreesWithWhyAndShowsMoves() throws IOException {
    assertThat(data("run example:stale-slot").at("/runs/0/collections/0/heap/totals/6").asInt())
        .isEqualTo(300);
    assertThat(Cli.line("why example:stale-slot").out()).contains("300 of them only by accident");
    assertThat(data("run example:compaction --gc ruby31 -D COUNT=2000").findValues("heap"))
        .anyMatch(heap -> heap.at("/totals/5").asInt() > 0);
  }

  @Test
  void aClassLoadedFromTheRuntimesVariableIsNoInteger() throws IOException {
    assertThat(
            data("run example:compaction -m x86 --gc ruby31 -D COUNT=200").findValuesAsText("tag"))
        .contains("reference")
        .doesNotContain("integer");
  }

  @ParameterizedTest
  @MethodSource("org.rootscan.gc.collector.registry.Collectors#names")
  void everyCollectorsHeapIsMappedWhole(String collector) throws IOException {
    JsonNode collection =
        data("run example:stale-slot --gc " + collector).at("/runs/0/collections/0");
    JsonNode totals = collection.at("/heap/totals");
    assertThat(totals.get(0).asLong())
        .isEqualTo(collection.get("slots").asLong() - collection.get("live").asLong());
    assertThat(totals.get(6).asInt()).isEqualTo(300);
  }

  @Test
  void anObjectThatMovesBehindItsHandleIsShownAsMoved() throws IOException {
    assertThat(data("run example:compaction --gc handles -D COUNT=2000").findValues("heap"))
        .anyMatch(heap -> heap.at("/totals/5").asInt() > 0);
  }

  @Test
  void snapshotsThatRunDmarksDoNotDisturbLaterOnes() throws IOException {
    String command = "run example:wrapped-struct --stress";
    JsonNode collections = data(command + " --collection 3").at("/runs/0/collections");
    assertThat(collections).hasSizeGreaterThan(2).allMatch(collection -> collection.has("stack"));
    assertThat(
            Cli.run(
                    "run",
                    "example:wrapped-struct",
                    "--stress",
                    "--json",
                    "--html",
                    folder.resolve("a.html"))
                .out())
        .isEqualTo(Cli.line(command + " --json").out());
  }

  @Test
  void wrongUsageIsRefusedBeforeTheProgramRuns() {
    for (Cli refused :
        List.of(
            Cli.run("run", "example:hello", "--html", folder.resolve("absent/a.html")),
            Cli.run("run", "example:hello", "--html", folder),
            Cli.line("run example:hello --collection 1"),
            Cli.run(
                "run", "example:hello", "--collection", 0, "--html", folder.resolve("a.html")))) {
      assertThat(refused.status()).as(refused.err()).isEqualTo(2);
      assertThat(refused.out()).isEmpty();
    }
  }

  private JsonNode data(String command) throws IOException {
    Path page = folder.resolve("page.html");
    Files.deleteIfExists(page);
    Cli.run(Stream.concat(Stream.of(command.split(" ")), Stream.of("--html", page)).toArray());
    String text = Files.readString(page);
    return new ObjectMapper()
        .readTree(text.substring(text.indexOf('{', text.indexOf("id=\"data\""))));
  }
}
