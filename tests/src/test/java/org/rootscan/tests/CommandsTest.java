package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.tools.cli.Main;

class CommandsTest {
  private static final String CRASH =
      """
      .func main
              enter
              mov   o0, 20
              call  down
              leave
              ret
      .endfunc
      .func down
              enter
              sub   o0, i0, 1
              beq   o0, 0, 1f
              call  down
      1:      call  leaf
              leave
              ret
      .endfunc
      .func leaf
              push  1
              div   o0, o0, g0
              ret
      .endfunc
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void theNaiveScanLosesObjectsOnFourMachines() {
    String command = "compare example:hidden-roots --gc ruby18 --gc ruby18,scan=naive";
    List<String> failures = new ArrayList<>();
    JsonNode runs = Cli.line(command + " --json").json().get("runs");
    runs.forEach(
        run -> {
          if (run.get("status").asInt() != 0) {
            failures.add(run.get("machine").asText() + " " + run.get("gc").asText());
          }
        });
    assertThat(runs).hasSize(12);
    assertThat(failures)
        .containsExactly(
            "sparc ruby18,scan=naive",
            "m68k ruby18,scan=naive",
            "hppa ruby18,scan=naive",
            "ia64 ruby18,scan=naive");
    assertThat(Cli.line(command).status()).isZero();
    assertThat(Cli.line(command + " --strict").status()).isEqualTo(1);
    assertThat(Cli.line("compare example:hidden-roots --strict").status()).isZero();
  }

  @Test
  void aRunInJsonIsTheSameEveryTime() {
    Cli first = Cli.line("run example:churn -m sparc -D GARBAGE=20000 --json");
    assertThat(first).isEqualTo(Cli.line("run example:churn -m sparc -D GARBAGE=20000 --json"));
    assertThat(first.json().fieldNames())
        .toIterable()
        .contains("machine", "gc", "outcome", "status", "output", "instructions", "digest");
    assertThat(first.json().get("stats").fieldNames())
        .toIterable()
        .contains("collections", "major", "allocated", "freed", "live", "slots", "pages");
    assertThat(first.json().at("/stats/roots/stack/words").asInt()).isPositive();
    assertThat(first.json().get("digest"))
        .isNotEqualTo(
            Cli.line("run example:churn -m sparc -D GARBAGE=20001 --json").json().get("digest"));
  }

  @ParameterizedTest
  @MethodSource("org.rootscan.vm.config.Machines#names")
  void aFaultGivesItsCauseLineAndCallStack(String machine) throws IOException {
    Path source = file("crash.s", CRASH);
    Cli run = Cli.run("run", source, "-m", machine);
    assertThat(run.status()).isEqualTo(70);
    assertThat(run.err().replace(source.toString(), "crash.s"))
        .isEqualTo(
            """
            crash.s:19: fault: division by zero: the divisor is 0
                div   o0, o0, g0
              in leaf at crash.s:19
              in down at crash.s:13
              in down at crash.s:12 (19 times)
              in main at crash.s:4
            """);
    assertThat(Cli.run("run", source, "-m", machine, "--json").json().at("/fault/cause").asText())
        .isEqualTo("division-by-zero");
  }

  @Test
  void theStepLimitIsExact() {
    long needed = Cli.line("run example:hello --json").json().get("instructions").asLong();
    assertThat(Cli.line("run example:hello --max-steps " + needed).status()).isZero();
    assertThat(Cli.line("run example:hello --max-steps " + (needed - 1)).status()).isEqualTo(124);
    assertThat(Cli.line("run example:hello --trace").err().lines())
        .hasSize((int) needed)
        .anyMatch(line -> line.contains("call    puts"));
  }

  @Test
  void diagnosticsStayOffStdout() {
    Cli run = Cli.line("run example:hidden-roots -m m68k --stats --log-gc");
    assertThat(run.out().lines()).allMatch(line -> line.startsWith("kept"));
    assertThat(run.err())
        .contains(
            "gc 1: major, capi, in rb_gc at hidden-roots.s:",
            "shifted: 1 pointer among",
            "collections");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rnu example:hello                         | did you mean run?
          run example:helo                          | did you mean hello?
          run hello                                 | did you mean example:hello?
          run no-such-file.s                        | no such file
          run example:hello -m spark                | did you mean sparc?
          run example:hello -m x86,wrod=4           | did you mean word?
          run example:hello -m x86,word=5           | takes 4 or 8
          run example:hello -m x86,base=0xff000000  | does not fit
          run example:hello --gc ruby18,flush=off   | did you mean flush-windows?
          run example:hello --stast                 | did you mean --stats?
          run example:hello -m x86 -m sparc         | compare takes several
          run example:hello --max-steps many        | takes a count
          asm example:hello                         | needs -o
          asm example:hello -o no/such/folder/x.img | cannot write
          bench --shape three                       | did you mean tree?
          bench example:hello                       | --gc own
          list machine                              | did you mean machines?
          """)
  void wrongUsageSaysWhatWouldBeRight(String line, String message) {
    Cli run = Cli.line(line);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message).hasLineCount(1);
  }

  @Test
  void asmNeverWritesOverItsSource() throws IOException {
    Path source = file("crash.s", CRASH);
    assertThat(Cli.run("asm", source, "-o", source).status()).isEqualTo(2);
    assertThat(source).hasContent(CRASH);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "output: goodbye",
        "status: 3",
        "fault: trap",
        "stat: collections > 0",
        "stat: nothing = 0",
        "error: unknown",
        "outptu: hello"
      })
  void aWrongExpectationFails(String expectation) throws IOException {
    String hello = Cli.line("show example:hello").out();
    assertThat(Cli.run("test", file("right.s", hello)).out()).endsWith("6 passed, 0 failed\n");
    assertThat(
            Cli.run("test", file("wrong.s", hello.replace("output: hello", expectation))).status())
        .isEqualTo(1);
  }

  @Test
  void everyCommandHasHelpWithAnExample() {
    for (String command : Main.COMMANDS) {
      assertThat(Cli.run(command, "--help").out()).contains("Example:\n  rootscan " + command);
    }
  }
}
