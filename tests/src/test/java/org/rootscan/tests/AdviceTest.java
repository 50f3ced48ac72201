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

/** What a message tells the user to do works. */
class AdviceTest {
  private static final String MAIN = ".func main\nmov o0, 0\nret\n.endfunc\n";
  private static final String DEEP =
      """
      .func deep
      enter
      beq i0, 0, 1f
      sub o0, i0, 1
      call deep
      1: leave
      ret
      .endfunc
      """;

  @TempDir Path folder;

  private Path save(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path main(String body) throws IOException {
    return save("a.s", DEEP + ".func main\nenter\n" + body + "\nmov o0, 0\nleave\nret\n.endfunc\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x86-64", "hppa", "ia64"})
  void eachStackIsToldWhatSetsItsSize(String machine) throws IOException {
    Path onMain = main("mov o0, 30000\ncall deep");
    assertThat(Cli.run("run", onMain, "-m", machine + ",stack-size=64k").err())
        .contains("raise stack-size=");
    assertThat(Cli.run("run", onMain, "-m", machine).status()).isZero();

    String thread = "mov o0, deep\nmov o1, 30000\ncall rb_thread_create";
    assertThat(Cli.run("run", main(thread), "-m", machine).err())
        .contains("rs_thread_stack_size")
        .doesNotContain("stack-size=");
    Path larger = main("mov o0, 8 << 20\ncall rs_thread_stack_size\n" + thread);
    assertThat(Cli.run("run", larger, "-m", machine).status()).isZero();

    Path onContext =
        main(
            """
            .comm context, UCONTEXT_SIZE
            .comm stack, 8192
            mov o0, context
            call getcontext
            mov o0, stack
            st o0, [context + UC_STACK_SP]
            mov o0, 8192
            st o0, [context + UC_STACK_SIZE]
            mov o0, context
            mov o1, deep
            mov o2, 1
            mov o3, 30000
            call makecontext
            mov o0, context
            call setcontext
            """);
    assertThat(Cli.run("run", onContext, "-m", machine).err())
        .contains("ss_size")
        .doesNotContain("stack-size=");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x86-64                           | which can be raised to 1536m
          x86-64,memory=1536m              | which is the most that any can have
          x86,base=0xe0000000              | which can be raised to 524284k
          x86,base=0xe0000000,memory=524284k | which is all that fits above its base=
          """)
  void memoryIsSaidToGrowOnlyAsFarAsItCan(String machine, String advice) throws IOException {
    assertThat(Cli.run("run", main("mov o0, 0x7ff00000\ncall xmalloc"), "-m", machine).err())
        .contains(advice);
  }

  @Test
  void whatNoKeyCanHoldIsToldSo() throws IOException {
    assertThat(Cli.run("run", save("a.s", MAIN + ".bss\n.fill 1 << 30, 8")).err())
        .contains("no machine has more")
        .doesNotContain("raise");
    assertThat(Cli.line("run example:hello -m ia64,stack-size=1g").err())
        .contains("lower stack-size=")
        .doesNotContain("raise");
    assertThat(Cli.run("run", main("mov o0, -8\ncall alloca")).err())
        .contains("more than any stack")
        .doesNotContain("raise");
  }

  @Test
  void keysAloneVaryTheDefault() {
    Cli run = Cli.line("run example:hello -m stack=up,word=4 --gc stress=on --json");
    assertThat(run.json().get("machine").asText()).isEqualTo("x86-64,stack=up,word=4");
    assertThat(run.json().get("gc").asText()).isEqualTo("ruby18,stress=on");
    assertThat(run.json().get("output").asText()).isEqualTo("hello\n");
  }

  @Test
  void anImageIsCalledAnImage() {
    Path image = folder.resolve("hello.img");
    Cli.run("asm", "example:hello", "-m", "sparc", "-o", image);
    assertThat(Cli.run("test", image).out()).contains("this is a rootscan image");
    assertThat(Cli.run("run", image, "-m", "windows=4").out()).isEqualTo("hello\n");
  }

  @Test
  void aPrivateFunctionIsNotToldToAddGlobl() throws IOException {
    Path other = save("b.s", ".private f\n.func f\nret\n.endfunc\n");
    assertThat(Cli.run("run", main("call f"), other).err()).contains("take it out of .private");
  }

  @Test
  void aDisassemblyNamesItsMachine() throws IOException {
    Path image = folder.resolve("hello.img");
    Cli.run("asm", "example:hello", "-m", "sparc", "-o", image);
    String text = Cli.run("disasm", image).out();
    Path source = save("a.s", text);
    for (String other : new String[] {"x86-64", "hppa", "sparc,base=0x20000"}) {
      Cli run = Cli.run("run", source, "-m", other);
      assertThat(run.status()).isEqualTo(65);
      assertThat(run.err()).containsOnlyOnce("error").contains("use -m sparc\n");
    }
    assertThat(Cli.run("run", source, "-m", "sparc,windows=4"))
        .isEqualTo(new Cli(0, "hello\n", ""));
    Path older = save("older.s", text.replaceFirst(" *\\.machine.*\n", ""));
    assertThat(Cli.run("run", older).err()).contains("warning", "use -m sparc\n");
  }

  @Test
  void soDoesCompiledCWhichGetsNoOtherWarning() throws IOException {
    Shell.requireTools("clang");
    Path c =
        save(
            "a.c",
            "int f(void) { __builtin_unreachable(); } int main(void) { return sizeof(long); }");
    Path listing = save("a.s", Cli.run("asm", c, "-S", "-m", "x86").out());
    assertThat(Cli.run("run", listing).err()).contains("error", "use -m x86\n");
    assertThat(Cli.run("run", listing, "-m", "x86,base=0x20000")).isEqualTo(new Cli(4, "", ""));
  }

  @Test
  void aComparisonSuggestsACheckWithTheSameArguments() {
    assertThat(Cli.line("compare example:hidden-roots --gc ruby18,scan=naive -- one").out())
        .containsPattern("rootscan check example:hidden-roots .* -- one\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "; expect status: 0\n; expect status: 3",
        "; expect finding: none\n; expect output: WRONG",
        "; expect error: unknown\n; expect output: WRONG\nmvo"
      })
  void noExpectationHidesAnother(String comments) throws IOException {
    assertThat(Cli.run("test", save("a.s", comments + "\n" + MAIN), "-m", "x86").status()).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "null-wrapper-mark, wrap a pointer that is not NULL",
    "filled-before-wrapped, before filling it",
    "detached-block, keep that block where a dmark reaches it"
  })
  void theFixForAnUnmarkedWordFollowsFromWhatWrappedIt(String program, String fix) {
    Shell.requireTools("clang");
    assertThat(
            Cli.run(
                    "check",
                    Cli.ROOT.resolve("tests/programs/check/" + program + ".c"),
                    "-m",
                    "x86-64")
                .out())
        .contains(fix);
  }
}
