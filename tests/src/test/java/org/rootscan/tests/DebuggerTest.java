package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.libc.Console;
import org.rootscan.tools.debugger.Debugger;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.Machines;

class DebuggerTest {
  private static final String FIB = "example:fib -D N=5";

  @TempDir Path folder;

  /** What each command printed, or its error. */
  static List<String> debug(String program, String... commands) {
    List<String> words = new ArrayList<>(List.of(("debug --json " + program).split(" ")));
    Stream.of(commands).forEach(command -> words.addAll(List.of("-ex", command)));
    Cli process = Cli.run(words.toArray());
    assertThat(process.status()).as(process.err()).isZero();
    List<String> results = new ArrayList<>();
    process
        .json()
        .get("commands")
        .forEach(
            each ->
                results.add(
                    each.has("error")
                        ? "error: " + each.get("error").asText()
                        : each.get("result").asText()));
    return results;
  }

  private static String last(String program, String... commands) {
    return debug(program, commands).get(commands.length - 1);
  }

  static Stream<String> setups() {
    List<String> collectors = Collectors.names();
    return IntStream.range(0, 6)
        .mapToObj(
            i ->
                "-m "
                    + Machines.names().get(i)
                    + " --gc "
                    + collectors.get(i % collectors.size())
                    + " --engine "
                    + (i % 2 == 0 ? "translator" : "auto"));
  }

  @ParameterizedTest
  @MethodSource("setups")
  void backAndForwardAgainGivesTheSameDigestAcrossCollections(String setup) {
    String program = "example:wrapped-struct --stress " + setup;
    JsonNode run = Cli.line("run --json " + program).json();
    Random random = new Random(setup.hashCode());
    int total = run.get("instructions").asInt();
    for (int round = 0; round < 4; round++) {
      int there = 20 + random.nextInt(total - 40);
      int back = 1 + random.nextInt(there);
      List<String> seen =
          debug(
              program,
              "stepi " + there,
              "program",
              "reverse-stepi " + back,
              "program",
              "stepi " + back,
              "program",
              "continue",
              "program");
      assertThat(seen.get(5)).isEqualTo(seen.get(1)).isNotEqualTo(seen.get(3));
      assertThat(seen.get(7)).contains(run.get("digest").asText());
    }
    assertThat(run.at("/stats/collections").asInt()).isGreaterThan(1);
  }

  @ParameterizedTest
  @MethodSource("setups")
  void goingOnFromACollectionPassesOverItsDmarks(String setup) {
    String program = "example:wrapped-struct " + setup;
    assertThat(last(program, "break collection", "continue", "break 31", "continue"))
        .contains("Breakpoint 2", "wrapped-struct.s:31");
    for (String command : List.of("finish", "next")) {
      assertThat(last(program, "break collection", "continue", command))
          .startsWith("main at wrapped-struct.s:27");
    }
  }

  @ParameterizedTest
  @MethodSource("setups")
  void threadsHaveTheirOwnCalls(String setup) {
    String program = "example:threads " + setup;
    assertThat(last(program, "break 32", "continue", "delete", "reverse-next"))
        .startsWith("main at threads.s:31");
    assertThat(last(program, "break collection", "continue", "stack"))
        .contains("thread 1: saved registers", "thread 1: worker", "thread 2: worker")
        .containsPattern("thread 2: .*real root: String made at threads.s:42");
  }

  @Test
  void readingThroughAHandleSaysWhyItCannot() {
    assertThat(last("example:wrapped-struct --gc handles", "break 27", "continue", "print *$l0"))
        .startsWith("error:")
        .contains("a VALUE is a handle");
  }

  @ParameterizedTest
  @MethodSource("org.rootscan.vm.config.Machines#names")
  void stepsFollowCallsOnEveryRegisterModel(String machine) {
    List<String> seen =
        debug(
            FIB + " -m " + machine,
            "break fib",
            "continue",
            "continue",
            "print $i0",
            "delete",
            "next 2",
            "next",
            "print $o0",
            "reverse-next",
            "print $o0",
            "step",
            "backtrace",
            "finish",
            "print $o0",
            "reverse-step");
    assertThat(seen.get(3)).startsWith("4 ");
    assertThat(seen.get(5)).contains("call    fib");
    assertThat(seen.get(7)).startsWith("2 ");
    assertThat(seen.get(8)).isEqualTo(seen.get(5));
    assertThat(seen.get(9)).startsWith("3 ");
    assertThat(seen.get(11).lines()).hasSize(4);
    assertThat(seen.get(12)).isEqualTo(seen.get(6));
    assertThat(seen.get(13)).startsWith("2 ");
    assertThat(seen.get(14)).contains("ret");
  }

  @Test
  void aWatchStopsAfterAChangeGoingForwardAndBeforeItGoingBack() {
    List<String> seen =
        debug(
            "example:unregistered-global",
            "watch greeting",
            "continue",
            "print greeting",
            "next 3",
            "reverse-continue",
            "print greeting",
            "reverse-continue");
    assertThat(seen.get(1)).contains("has changed from 0x0");
    assertThat(seen.get(2)).contains("String");
    assertThat(seen.get(4)).contains("is about to change", "[greeting]");
    assertThat(seen.get(5)).startsWith("0 ");
    assertThat(seen.get(6)).contains("start of the program");
  }

  @Test
  void collectionsAreBreakpointsInBothDirections() {
    List<String> seen =
        debug(
            "example:binary-trees -D DEPTH=11",
            "break collection",
            "continue",
            "program",
            "continue",
            "reverse-continue",
            "program");
    assertThat(seen.get(3)).contains("Collection 2 is starting");
    assertThat(seen.get(4)).isEqualTo(seen.get(1));
    assertThat(seen.get(5)).isEqualTo(seen.get(2));
  }

  @Test
  void theStackShowsWhatTheScanMisses() {
    assertThat(
            last(
                "example:hidden-roots -m sparc --gc ruby18,scan=naive",
                "break collection",
                "continue",
                "stack"))
        .contains("missed");
    assertThat(last("example:hidden-roots -m sparc", "break collection", "continue", "stack"))
        .contains("real root")
        .doesNotContain("missed");
    assertThat(last("example:hidden-roots -m sparc", "break collection", "continue", "windows"))
        .contains("in the register file");
  }

  @ParameterizedTest
  @MethodSource("setups")
  void aForcedCollectionSparesScratchRegistersAndIsPartOfHistory(String setup) {
    List<String> seen =
        debug(
            "example:unregistered-global " + setup,
            "break rb_str_new2",
            "continue",
            "finish",
            "delete",
            "program",
            "why $o0",
            "inspect $o0",
            "program",
            "gc",
            "print $o0",
            "program",
            "reverse-stepi",
            "stepi",
            "program",
            "finish",
            "stepi 1",
            "gc",
            "inspect greeting");
    assertThat(seen.get(5)).contains("(debugger)");
    assertThat(seen.get(6)).contains("STRING", "unregistered-global.s");
    assertThat(seen.get(7)).isEqualTo(seen.get(4));
    assertThat(seen.get(9)).contains("String");
    assertThat(seen.get(13)).isEqualTo(seen.get(10)).isNotEqualTo(seen.get(4));
  }

  @Test
  void aFaultCanBeSteppedBackFrom() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.s"), ".func main\n enter\n mov l0, 8\n ld l0, [l0]\n.endfunc\n");
    List<String> seen =
        debug(
            file.toString(),
            "continue",
            "continue",
            "reverse-stepi",
            "reverse-stepi",
            "x/2 0",
            "brek",
            "re",
            "print (");
    assertThat(seen.get(0)).contains("fault: bad address");
    assertThat(seen.get(2)).contains("ld l0");
    assertThat(seen.get(3)).contains("mov l0");
    assertThat(List.of(1, 4, 5, 6, 7)).allMatch(i -> seen.get(i).startsWith("error: "));
    assertThat(seen.get(5)).contains("did you mean break");
  }

  @Test
  void anInterruptStopsAProgramThatNeverEnds() throws Exception {
    Setup setup =
        new Setup(
            Machines.parse("x86"),
            Collectors.parse("ruby18"),
            EngineChoice.AUTO,
            Long.MAX_VALUE,
            List.of("a"));
    try (Debugger debugger =
        new Debugger(
            setup,
            Suite.program(".func main\n jmp main\n.endfunc\n").build(setup.machine()),
            InputStream::nullInputStream,
            Console.silent(),
            Style.PLAIN)) {
      CompletableFuture<String> running =
          CompletableFuture.supplyAsync(() -> debugger.execute("continue"));
      while (!running.isDone()) {
        debugger.interrupt();
        Thread.sleep(10);
      }
      assertThat(running.get()).startsWith("Interrupted.");
    }
  }

  @Test
  void stepsByLinesOfCThroughInlinedFunctions() throws IOException {
    Shell.requireTools("clang");
    Path file =
        Files.writeString(
            folder.resolve("a.c"),
            """
            #include <stdio.h>
            static void greet(int times) {
              puts("one");
              printf("%d\\n", times);
            }
            int main(int argc, char **argv) {
              puts("before");
              greet(argc + 2);
              return puts("after") < 0;
            }
            """);
    for (String level : List.of(" -O0", " -O2")) {
      List<String> seen =
          debug(
              file + level,
              "break greet",
              "continue",
              "backtrace",
              "next",
              "print times",
              "finish",
              "break 7",
              "reverse-continue");
      assertThat(seen.get(2)).contains("greet at " + file + ":3", "main at " + file + ":8");
      assertThat(seen.get(3)).contains("printf");
      assertThat(seen.get(4)).isIn("3\n", level.endsWith("0") ? "" : "<optimized out>\n");
      assertThat(seen.get(5)).startsWith("main");
      assertThat(seen.get(7)).contains("Breakpoint 1");
    }
  }
}
