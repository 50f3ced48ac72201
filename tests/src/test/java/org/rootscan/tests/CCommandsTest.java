package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rootscan.vm.config.Machines;

/** What the commands do with C and IR, apart from running it right. */
class CCommandsTest {
  private static final Path PROGRAMS = Suite.PROGRAMS.resolve("c");

  @TempDir Path folder;

  private Path save(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource({"typed-pointers.ll, 1", "opaque-pointers.ll, 3"})
  void irNeedsNoClangAndRunsWhereItFits(String name, int machines) {
    Cli test = Cli.run("test", PROGRAMS.resolve(name), "--clang", "no-such-clang", "--json");
    assertThat(test.status()).as(test.out()).isZero();
    assertThat(test.json().get("passed").asInt()).isEqualTo(machines);
    Cli elsewhere = Cli.run("run", PROGRAMS.resolve(name), "-m", "ia64");
    assertThat(elsewhere.status()).isEqualTo(65);
    assertThat(elsewhere.err()).contains("32-bit", "--target=riscv64");
  }

  @Test
  void withoutClangThereIsAHint() throws IOException {
    Cli run =
        Cli.run("run", save("a.c", "int main(void) { return 0; }"), "--clang", "no-such-clang");
    assertThat(run.status()).isEqualTo(69);
    assertThat(run.err()).hasLineCount(1).contains("apt-get install clang");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "__asm__(\"ebreak\"); | inline assembly",
        "typedef int v __attribute__((vector_size(16))); volatile v a; a = a + a; | vectors",
        "extern void rb_eval_string(void); rb_eval_string(); | 'rb_eval_string' is not defined"
      })
  void whatCannotBeRunIsNamedAtItsLine(String statement, String named) throws IOException {
    Shell.requireTools("clang", "clang-23");
    Path file = save("a.c", "int main(void) {\n" + statement + "\nreturn 0;\n}\n");
    for (String clang : List.of("clang", "clang-23")) {
      Cli run = Cli.run("run", file, "--clang", clang);
      assertThat(run.status()).isEqualTo(65);
      assertThat(run.err()).startsWith(file + ":2:").contains(named, statement);
    }
  }

  @Test
  void aLongChainOfIncludesIsAbridged() throws IOException {
    Shell.requireTools("clang");
    Cli run = Cli.run("run", save("self.c", "#include \"self.c\"\n"));
    assertThat(run.status()).isEqualTo(65);
    assertThat(run.err()).contains("more includes", "nested too deeply");
    assertThat(run.err().lines()).hasSizeLessThan(20);
  }

  @Test
  void filesOfEachKindLinkTogether() throws IOException {
    Shell.requireTools("clang");
    save("shared.h", "long twice(long); int total(int, ...); extern int base;");
    Path main =
        save(
            "main.c",
            "#include \"shared.h\"\n"
                + "static int own = 1;\n"
                + "int main(void) { return twice(total(2, base, own)); }");
    Path other =
        save(
            "other.c",
            """
            #include <stdarg.h>
            int base = N; static volatile int own = 100;
            int total(int n, ...) { va_list l; int t = own; va_start(l, n); while (n--) t += va_arg(l, int); return t; }\
            """);
    Path assembly = save("twice.s", ".func twice\n add o0, o0, o0\n ret\n.endfunc\n");
    for (String machine : Machines.names()) {
      assertThat(Cli.run("run", main, other, assembly, "-D", "N=3", "-m", machine))
          .isEqualTo(new Cli(208, "", ""));
    }
  }

  @Test
  void aWeakNameGivesWayOrIsNull() throws IOException {
    Shell.requireTools("clang");
    Path main =
        save(
            "main.c",
            """
            #define WEAK __attribute__((weak))
            WEAK int hook(void) { return 1; }
            WEAK int optional(void);
            int main(void) { return hook() + (optional ? optional() : 10); }
            """);
    Path strong = save("strong.c", "int hook(void) { return 2; }");
    Path assembly =
        save("optional.s", ".weak optional\n.func optional\n mov o0, 20\n ret\n.endfunc\n");
    assertThat(Cli.run("run", main).status()).isEqualTo(11);
    assertThat(Cli.run("run", strong, main, assembly).status()).isEqualTo(22);
    assertThat(Cli.run("run", assembly, main, strong).status()).isEqualTo(22);
  }

  @Test
  void itsAssemblyBuildsTheSameImageAndSoDoesTheDisassembly() throws IOException {
    Shell.requireTools("clang");
    Path source = PROGRAMS.resolve("language-calls.c");
    assertThat(Cli.run("asm", source, "-m", "hppa", "-o", folder.resolve("direct")).status())
        .isZero();
    save("shown.s", Cli.run("asm", source, "-m", "hppa", "-S").out());
    save("read-back.s", Cli.run("disasm", folder.resolve("direct")).out());
    for (String name : List.of("shown.s", "read-back.s")) {
      assertThat(
              Cli.run("asm", folder.resolve(name), "-m", "hppa", "-o", folder.resolve("again"))
                  .err())
          .isEmpty();
      assertThat(folder.resolve("again")).hasSameBinaryContentAs(folder.resolve("direct"));
    }
  }

  /** The image was written by the first release of its format, and must never be regenerated. */
  @Test
  void aStoredImageStillSpeaksC() {
    Cli check = Cli.run("check", Cli.ROOT.resolve("tests/images/format-2-m68k.img"));
    assertThat(check.out())
        .contains("missing guard", "g.c:7 in sweeten", "from main at g.c:11", "the variable ptr");
  }

  @Test
  void whatAHeaderDefinesHasNoLineInACallStack() throws IOException {
    Shell.requireTools("clang");
    Path file =
        save(
            "a.c",
            """
            #include <ruby.h>
            static int compare(const void *a, const void *b) { return RSTRING_LEN(*(VALUE *)a); }
            int main(void) {
              VALUE items[2] = {Qnil, Qnil};
              qsort(items, 2, sizeof(VALUE), compare);
            }
            """);
    assertThat(Cli.run("run", file, "-O0").err())
        .contains("  in qsort\n  in main at " + file + ":5")
        .doesNotContain(".ll");
    Path image = folder.resolve("a.img");
    Cli.run("asm", file, "-O0", "-o", image);
    assertThat(Cli.run("run", save("a.s", Cli.run("disasm", image).out())).err())
        .contains("  in qsort\n");
  }

  @Test
  void anObjectThatAHeadersFunctionMakesIsAllocatedAtItsCallersLine() throws IOException {
    Shell.requireTools("clang");
    Path file =
        save(
            "a.c",
            """
            #include <ruby.h>
            static VALUE cache;
            int main(void) {
              cache = LONG2NUM(LONG_MAX);
              INT2NUM(1), LONG2NUM(LONG_MIN);
              return NUM2LONG(cache) == 0;
            }
            """);
    assertThat(Cli.run("check", file, "-O0", "-m", "x86", "--gc", "ruby18").out())
        .contains(
            "used        " + file + ":6 in main",
            "freed       " + file + ":5 in main",
            "allocated   " + file + ":4 in main")
        .doesNotContain(".ll", "null");
  }
}
