package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rootscan.vm.config.Machines;

/**
 * Threads, signals and gcc's additions to C: each program must print and end as it does natively.
 */
class ProcessTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "threads, 2, clang",
    "threads, 0, clang-23",
    "signals, 2, clang",
    "language, 2, clang",
    "language, 0, clang",
    "language, 2, clang-23"
  })
  void everyMachineAgreesWithGcc(String name, int level, String clang) throws Exception {
    Shell.requireTools("gcc", clang);
    Path source = Cli.ROOT.resolve("tests/conformance/process/" + name + ".c");
    assertThat(
            Shell.run(folder, "gcc", "-O2", "-Wall", "-Wextra", "-Werror", source, "-pthread")
                .err())
        .isEmpty();
    Shell real = Shell.run(folder, folder.resolve("a.out"));
    for (String machine : Machines.names()) {
      assertThat(Cli.run("run", source, "-m", machine, "-O" + level, "--clang", clang))
          .as(machine)
          .isEqualTo(new Cli(real.status(), real.out(), ""));
    }
    // They make no Ruby object, so one collector is as good as two.
    assertThat(
            Cli.run("check", source, "--gc", "ruby18", "-O" + level, "--clang", clang, "--json")
                .json()
                .get("findings"))
        .isEmpty();
  }

  @Test
  void threadsThatAllWaitAreAFault() throws IOException {
    Cli result =
        new Project(folder)
            .with(
                "p.c",
                "#include <semaphore.h>\n"
                    + "sem_t never;\n"
                    + "int main(void) {\n"
                    + "  return sem_wait(&never);\n"
                    + "}\n")
            .cli("run ./p.c");
    assertThat(result.status()).isEqualTo(70);
    assertThat(result.err()).contains("deadlock", "p.c:4");
  }

  @Test
  void rubysThreadsHaveTheirOwnVariables() throws IOException {
    String source =
        """
        #include <errno.h>
        #include <ruby.h>
        #include <stdio.h>
        static __thread int own = 1;
        static VALUE work(void *step) {
          own += errno = (int)(long)step;
          rb_thread_schedule();
          printf("%d %d\\n", own, errno);
          return Qnil;
        }
        int main(void) {
          VALUE first = rb_thread_create(work, (void *)10), second = rb_thread_create(work, (void *)20);
          rb_funcall(first, rb_intern("join"), 0);
          rb_funcall(second, rb_intern("join"), 0);
          printf("%d\\n", own);
        }
        """;
    assertThat(new Project(folder).with("p.c", source).all("run ./p.c"))
        .isEqualTo("11 10\n21 20\n1\n");
  }

  @Test
  void barriersKeepValuesAndUnwindInitSavesRegisters() throws IOException {
    String source =
        """
        #include <stdio.h>
        #include <stdlib.h>
        static long *bottom, disguised;
        __attribute__((noinline)) static int scan(void) {
          long *top = __builtin_frame_address(0);
          for (volatile long *at = top; at < bottom; at++) if (~*at == disguised) return 1;
          return 0;
        }
        __attribute__((noinline)) static int collect(void) {
          SAVE;
          int found = scan();
          __asm__ volatile("");
          return found;
        }
        __attribute__((noinline)) static int hold(void) {
          long a = rand(), b = rand(), c = rand(), d = rand(), e = rand(), f = rand();
          disguised = ~f;
          int found = collect();
          __asm__ volatile("" : : "r"(a), "r"(b), "r"(c), "r"(d), "r"(e), "r"(f));
          return found;
        }
        int main(void) {
          bottom = __builtin_frame_address(0);
          printf("%d", hold());
        }
        """;
    Project project = new Project(folder).with("p.c", source);
    for (String machine : List.of("x86-64", "sparc")) {
      assertThat(project.all("run ./p.c -D SAVE=; -m " + machine)).as(machine).isEqualTo("0");
      assertThat(project.all("run ./p.c -D SAVE=__builtin_unwind_init() -m " + machine))
          .as(machine)
          .isEqualTo("1");
    }
    assertThat(project.all("run ./p.c -D SAVE=asm(\"ta\\t3\") -m sparc")).isEqualTo("1");
  }
}
