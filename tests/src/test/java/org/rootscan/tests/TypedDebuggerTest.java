package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rootscan.tests.DebuggerTest.debug;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The debugger on C. Each value is written as gdb writes it. */
class TypedDebuggerTest {
  private static final String VALUES =
      """
      #include <stdio.h>
      struct point { int x; unsigned flag : 3; struct point *next; };
      enum colour { RED, GREEN = 5 };
      double ratio = 2.5; char letter = 'a'; int items[4] = {1, 2, 3, 4};
      __attribute__((noinline)) int twice(int v, double by) { return v * by; }
      int main(int argc, char **argv) {
          unsigned big = 4000000000u; long long wide = -(1LL << 40); float f = 0.25f;
          struct point last = {7, 5, 0}, first = {-1, 2, &last};
          const char *text = "hello"; enum colour c = GREEN; int total = 0;
          for (int i = 0; i < 5; i++)
              total += twice(i + argc, ratio);
          printf("%u %lld %g %p %s %d %d", big, wide, f, (void *) &first, text, c, total);
          return items[argc] + letter;
      }
      """;

  @TempDir Path folder;

  private String save(String name, String text) throws IOException {
    Shell.requireTools("clang", "clang-23");
    return Files.writeString(folder.resolve(name), text) + " ";
  }

  @ParameterizedTest
  @CsvSource({
    "x86-64,clang",
    "x86,clang-23",
    "sparc,clang",
    "m68k,clang-23",
    "hppa,clang-23",
    "ia64,clang"
  })
  void valuesAreShownByTheirTypes(String machine, String clang) throws IOException {
    List<String> rows =
        """
        ratio * 2 - 0.5 => 4.5
        big => 4000000000
        big + big => 3705032704
        -1 < big => 0
        wide >> 38 => -4
        f => 0.25
        letter => 97 'a'
        items => {1, 2, 3, 4}
        *(items + 2) % 2 => 1
        &items[3] - items => 3
        items[1]@2 => {2, 3}
        last => {x = 7, flag = 5, next = 0x0}
        first.next->flag => 5
        last.next && last.next->x => 0
        text[1] => 101 'e'
        c => GREEN
        (unsigned char) first.x => 255 '\\377'
        sizeof items / sizeof(int) => 4
        /x total => 0x24
        """
            .lines()
            .toList();
    List<String> seen =
        debug(
            save("a.c", VALUES) + "-O0 -m " + machine + " --clang " + clang,
            Stream.concat(
                    Stream.of("break 12", "continue"),
                    rows.stream().map(row -> "print " + row.split(" => ")[0]))
                .toArray(String[]::new));
    assertThat(seen.subList(2, seen.size()))
        .isEqualTo(rows.stream().map(row -> row.split(" => ")[1] + "\n").toList());
  }

  @ParameterizedTest
  @CsvSource({
    "x86-64,-O0,clang",
    "x86-64,-O2,clang",
    "sparc,-O2,clang-23",
    "ia64,-O0,clang-23",
    "hppa,-O1,clang"
  })
  void aConditionSeesTheArgumentsOfAOneLineFunction(String machine, String level, String clang)
      throws IOException {
    List<String> seen =
        debug(
            save("a.c", VALUES) + level + " -m " + machine + " --clang " + clang,
            "break twice if v % 2 == 0",
            "continue",
            "info args",
            "continue",
            "print v",
            "reverse-continue",
            "print v",
            "break twice if w");
    assertThat(seen.get(2)).containsPattern("v += +2\\nby += +2.5");
    assertThat(seen.get(4)).isEqualTo("4\n");
    assertThat(seen.get(6)).isEqualTo("2\n");
    assertThat(seen.get(7)).startsWith("error: there is no 'w'");
  }

  @Test
  void temporaryBreakpointsUntilAndDisplays() throws IOException {
    List<String> seen =
        debug(
            save("a.c", VALUES) + "-O0",
            "tbreak 11",
            "continue",
            "display total",
            "breakpoints",
            "until",
            "until",
            "undisplay",
            "until 13",
            "start",
            "until 9",
            "watch ratio",
            "watch c",
            "continue");
    assertThat(seen.get(1)).startsWith("Temporary breakpoint 1");
    assertThat(seen.get(3)).isEqualTo("There are no breakpoints.\n");
    assertThat(seen.get(4)).contains("a.c:10", "1: total = 2\n");
    assertThat(seen.get(5)).contains("a.c:12", "1: total = 36\n");
    assertThat(seen.get(7)).contains("a.c:13").doesNotContain("1: total");
    assertThat(seen.get(12)).contains("c has changed from", " to GREEN");
  }

  @Test
  void eachStaticFunctionOfANameStops() throws IOException {
    String helper = "static int own = %d; static int helper(int v) { return v + own; }\n";
    List<String> seen =
        debug(
            save(
                    "a.c",
                    helper.formatted(1)
                        + "int other(void); int main(void) { return helper(5) + other(); }")
                + save("b.c", helper.formatted(2) + "int other(void) { return helper(6); }")
                + "-O0",
            "break helper",
            "continue",
            "print v * 10 + own",
            "continue",
            "print v * 10 + own");
    assertThat(seen.get(2)).isEqualTo("51\n");
    assertThat(seen.get(3)).contains("helper at", "b.c:1");
    assertThat(seen.get(4)).isEqualTo("62\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"reverse-step", "reverse-next", "reverse-stepi"})
  void goingBackSeveralStepsStopsAtABreakpoint(String command) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.s"), ".func main\n" + " mov o0, 1\n".repeat(5) + " ret\n.endfunc\n");
    List<String> seen = debug(file.toString(), "step 4", "break 4", command + " 4", command);
    assertThat(seen.get(2)).startsWith("Breakpoint 1").contains("a.s:4");
    assertThat(seen.get(3)).startsWith("main at").contains("a.s:3");
  }

  @Test
  void threadsAreListed() {
    assertThat(
            debug("example:threads", "break collection", "continue", "info threads").get(2).lines())
        .hasSize(3)
        .anyMatch(line -> line.matches("\\* +thread 0 +running +main at .*"))
        .anyMatch(line -> line.matches(" +thread 2 .*worker at .*"));
    assertThat(debug("example:hello", "info threads").get(0)).hasLineCount(1);
  }
}
