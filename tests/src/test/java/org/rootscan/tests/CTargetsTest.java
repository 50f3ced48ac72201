package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.tools.cli.Main;

/** What C can tell of the machine that it is compiled for, and that it sees nothing of the host. */
class CTargetsTest {
  @TempDir Path folder;

  @BeforeEach
  void needsClang() {
    Shell.requireTools("clang");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource({
    "x86, 0 4 1 0 0",
    "x86-64, 0 8 1 0 0",
    "sparc, 0 4 4 1 0 sparc",
    "m68k, 0 2 2 0 0 mc68000",
    "hppa, 1 4 4 0 0",
    "ia64, 0 8 8 1 1",
    "'x86-64,endian=big,stack=up', 1 8 1 0 0"
  })
  void macrosTellTheTraitsAndClaimNoOtherProcessor(String machine, String expected)
      throws IOException {
    Path source =
        write(
            "macros.c",
            """
            #include <stdio.h>
            int main(void) {
              printf("%d %d %d %d %d", __ROOTSCAN_STACK_UP__, __ROOTSCAN_STACK_ALIGN__,
                     __ROOTSCAN_STRICT_ALIGN__, __ROOTSCAN_HAS_WINDOWS__,
                     __ROOTSCAN_HAS_BACKING_STORE__);
            #if sparc || __sparc || __sparc__ || __sparcv8 || __sparcv9 || __sparc64__ || __arch64__
              printf(" sparc");
            #endif
            #if mc68000 || __mc68000 || __mc68000__ || __m68k__
              printf(" mc68000");
            #endif
            #if __riscv || __riscv_xlen || __riscv_mul || __riscv_float_abi_soft
              printf(" riscv");
            #endif
            }
            """);
    assertThat(Cli.run("run", "-m", machine, source).out()).isEqualTo(expected);
  }

  @Test
  void machinesOfOneTripleGetTheirOwnMacrosFromAHeader() throws IOException {
    write("way.h", "#define WAY (__ROOTSCAN_STACK_UP__ ? \"upward\" : \"downward\")\n");
    Path source =
        write("way.c", "#include <stdio.h>\n#include \"way.h\"\nint main(void) { puts(WAY); }\n");
    assertThat(Cli.run("compare", "-m", "sparc", "-m", "hppa", source).out())
        .contains("upward", "downward");
  }

  @Test
  void m68kPutsAPointerStraightAfterAShortWhichOnlyTheShiftedPassFinds() throws IOException {
    Path source =
        write(
            "short.c",
            """
            #include <ruby.h>
            #include <stddef.h>
            struct s { short tag; VALUE string; };
            _Static_assert(offsetof(struct s, string) == 2 && sizeof(struct s) == 6, "as gcc");
            __attribute__((noinline)) static void fill(volatile struct s *s) {
              s->string = rb_str_new_cstr("text");
            }
            int main(void) {
              RUBY_INIT_STACK;
              ruby_init();
              volatile struct s both[2];
              fill(&both[0]);
              fill(&both[1]);
              rb_gc();
              return RSTRING_LEN(both[0].string) != RSTRING_LEN(both[1].string);
            }
            """);
    assertThat(Cli.run("check", "-m", "m68k", source).status()).isZero();
    assertThat(Cli.run("check", "-m", "m68k", "--gc", "ruby18,shifted-pass=off", source).out())
        .contains("misaligned stack word");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x86", "m68k"})
  void messagesQuoteAStructAsItWasWritten(String machine) throws IOException {
    Path source = write("bad.c", "struct s { double d; unknown u; };\nstruct t { double d\n");
    assertThat(Cli.run("run", "-m", machine, source).err())
        .contains("bad.c:1:22: error", "struct s { double d; unknown u; };")
        .doesNotContain("__attribute__");
  }

  @ParameterizedTest
  @ValueSource(strings = {"interpreter", "translator"})
  void setjmpFlushesOnlyWithItsKeyWhichAnImageKeeps(String engine) {
    Path source = Cli.ROOT.resolve("tests/peers/traits.c");
    for (String flush : List.of("off", "on")) {
      Path image = folder.resolve(flush + ".img");
      Cli.run("asm", "-m", "sparc,setjmp-flush=" + flush, source, "-o", image);
      assertThat(Cli.run("run", "--engine", engine, image).out())
          .contains(flush.equals("on") ? "scan find" : "scan miss");
    }
  }

  @Test
  void unflushedWindowSaysWhereItBitesAndTheKeyCuresIt() {
    String check = "check example:unflushed-window --gc ruby18,flush-windows=off -m ";
    assertThat(Cli.line(check + "sparc").out()).contains("Solaris", "glibc", "setjmp-flush=on");
    assertThat(Cli.line(check + "ia64").out()).contains("IA-64").doesNotContain("Solaris");
    assertThat(Cli.line(check + "sparc,setjmp-flush=on").status()).isZero();
  }

  @Test
  void defineMayBeEmptyInBothLanguages() throws IOException {
    Path c = write("e.c", "int other(void);\nEMPTY int main(void) { return other() EMPTY; }\n");
    Path assembly =
        write("e.s", ".globl other\nother:\n.ifdef EMPTY\n  mov o0, 7\n.endif\n  ret\n");
    Cli run = Cli.run("run", "-DEMPTY=", c, assembly);
    assertThat(run.status()).as(run.err()).isEqualTo(7);
  }

  @Test
  void hostsIncludePathsAreIgnored() throws Exception {
    write("stdio.h", "#error the host's\n");
    write("hosts.h", "");
    Files.createDirectory(folder.resolve("program"));
    write(
        "program/p.c",
        """
        #include <stdio.h>
        #if !__has_include(<hosts.h>)
        int main(void) { return 7; }
        #endif
        """);
    Shell run =
        Shell.run(
            folder,
            "env",
            "CPATH=" + folder,
            "C_INCLUDE_PATH=" + folder,
            Shell.JAVA,
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "run",
            "program/p.c");
    assertThat(run.status()).as(run.err()).isEqualTo(7);
  }
}
