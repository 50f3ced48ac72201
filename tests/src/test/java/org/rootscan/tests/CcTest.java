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

/** {@code rootscan cc}, by its flags and its files. */
class CcTest {
  private static final String MAIN =
      "#include <stdio.h>\nint value(void);\nint main(void) { printf(\"%d\\n\", value()); }\n";

  @TempDir private Path folder;
  private Project project;

  @BeforeEach
  void start() throws IOException {
    project = new Project(folder).with("main.c", MAIN, "one.c", "int value(void) { return 1; }\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-DX=5 | X | 5",
        "-D X=5 -U X -DX=6 | X | 6",
        "-Wp,-DX=7 | X | 7",
        "-include ./first.h | FIRST | 8",
        "@./flags | X + FIRST | 11",
        "-std=c99 | __STDC_VERSION__ | 199901",
        "-funsigned-char | (char)200 | 200",
        "-O2 -fwrapv | ({ volatile int v = 2147483647; int n = v; n + 1 > n; }) | 0",
        "-O3 | __OPTIMIZE__ | 1",
        "-fshort-enums | sizeof(enum { A }) | 1",
        "--machine sparc -m32 | sizeof(long) | 4",
        "-g3 -pipe -fPIC -march=native -fstack-protector-strong --param x=1 -Wlogical-op -Werror"
            + " -Wl,-z,now -s | 9 | 9",
        "-I/usr/include -lm -pthread | _REENTRANT | 1"
      })
  void flagsHaveTheirMeaning(String flags, String expression, int value) throws IOException {
    project.with(
        "v.c",
        "int value(void) { return " + expression + "; }\n",
        "first.h",
        "#define FIRST 8\n",
        "flags",
        "'-DX=1 + 2' @" + folder + "/more",
        "more",
        "-include \"" + folder + "/first.h\"");
    assertThat(project.all("cc " + flags + " ./main.c ./v.c -o ./p", "run ./p"))
        .isEqualTo(value + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-fsanitize=address",
        "-fopenmp",
        "-fshort-wchar",
        "-fpack-struct=2",
        "--coverage",
        "-m32",
        "-mbig-endian",
        "-nostartfiles",
        "-Wl,--wrap=malloc",
        "--target=arm"
      })
  void aFlagThatWouldChangeTheMeaningIsRefused(String flag) {
    Cli result = project.cli("cc " + flag + " -c ./one.c -o ./one.o");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("cannot honour " + flag.replace("-Wl,", ""));
    assertThat(folder.resolve("one.o")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-c | no source file",
        "./main.c -o | -o needs a value",
        "-c ./main.c ./one.c -o ./x.o | -o names one file",
        "./main.c -o ./p | 'value' is not defined",
        "./main.c ./one.c ./one.c -o ./p | 'value' is also defined",
        "./main.c -L./ -lnone -o ./p | there is no libnone.so or libnone.a",
        "./main.c ./one.cpp | is none of them",
        "./main.c /bin/sh -o ./p | from another compiler",
        "./main.c -o ./one.c -c | which is a source file",
        "@./absent | cannot read"
      })
  void mistakesAreExplained(String words, String message) throws IOException {
    Cli result = project.cli("cc " + words);
    assertThat(result.status()).isNotZero();
    assertThat(result.err()).contains(message);
    assertThat(folder.resolve("p")).doesNotExist();
    assertThat(Files.readString(folder.resolve("one.c"))).contains("return 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rcs", "rcS", "rcsT"})
  void anArchiveGivesOnlyWhatIsNeeded(String manner) throws Exception {
    Shell.requireTools("ar", "ranlib");
    project.with(
        "a_name_too_long_for_a_header.c", "int other(void);\nint value(void) { return other(); }\n",
        "other.c", "int other(void) { return 42; }\n",
        "unused.c", "int absent(void);\nint main(void) { return absent(); }\n");
    for (String name : List.of("other", "unused", "a_name_too_long_for_a_header")) {
      project.all("cc -c ./" + name + ".c -o ./" + name + ".o");
    }
    project.run("ar " + manner + " libv.a other.o unused.o a_name*.o; ranlib libv.a");
    assertThat(project.all("cc -L./ -lv ./main.c -o ./p", "run ./p")).isEqualTo("42\n");
    assertThat(project.all("run ./main.c ./libv.a")).isEqualTo("42\n");
    assertThat(project.cli("cc ./main.c -Wl,--whole-archive ./libv.a -o ./p").err())
        .contains("'main' is also defined");
  }

  @Test
  void aSharedLibraryRunsItsConstructorsOnce() throws IOException {
    project.with(
        "start.c",
        "#include <stdio.h>\n"
            + "__attribute__((constructor)) static void f(void) { puts(\"loaded\"); }\n");
    assertThat(
            project.all(
                "cc -shared ./one.c ./start.c -o ./libv.so",
                "cc ./main.c ./libv.so -L./ -lv -o ./p",
                "run ./p"))
        .isEqualTo("loaded\n1\n");
  }

  @Test
  void variableArgumentsReachTheDefinitionThatIsLinked() throws IOException {
    project.with(
        "own.c",
        """
        #include <stdarg.h>
        int putchar(int);
        int printf(const char *format, ...) {
          va_list rest;
          va_start(rest, format);
          return putchar('a' + va_arg(rest, int));
        }
        """);
    assertThat(project.all("cc -c ./main.c -o ./main.o", "run ./main.o ./one.c")).isEqualTo("1\n");
    assertThat(project.all("run ./main.o ./one.c ./own.c")).isEqualTo("b");
  }

  @Test
  void objectsCarryTheirMachine() {
    project.all("cc --machine=hppa -c ./one.c -o ./one.o", "cc ./main.c ./one.o -o ./p");
    assertThat(project.cli("run ./p --json").json().get("machine").asText()).isEqualTo("hppa");
    assertThat(project.cli("cc --machine x86 ./main.c ./one.o -o ./p").err())
        .contains("one.o", "compiled for hppa", "make clean");
  }

  @Test
  void preprocessingAndAssemblyAreText() throws IOException {
    project.with(
        "h.h",
        "#define V 3\n",
        "v.c",
        "#include \"h.h\"\n#include <stdlib.h>\nint value(void) { return labs(-V); }\n");
    assertThat(project.all("cc -E -P ./v.c")).contains("labs(-3)").doesNotContain("# 1");
    assertThat(project.all("cc -E -dM ./v.c")).contains("#define V 3");
    assertThat(project.all("cc -MM -MP -MT x ./v.c"))
        .isEqualTo("x: F/v.c \\\n F/h.h\nF/h.h:\n".replace("F", folder.toString()));
    assertThat(
            project.all(
                "cc -E ./v.c -o ./v.i",
                "cc -S ./v.i -o ./v.s",
                "cc -c ./v.s -o ./v.o",
                "cc ./main.c ./v.o -o ./p",
                "run ./p"))
        .isEqualTo("3\n");
  }

  @Test
  void theCacheSeesEveryChange() throws IOException {
    project.with(
        "v.c",
        "#include <v.h>\nint value(void) { return V; }\n",
        "far/v.h",
        "#define V 1\n",
        "near/other.h",
        "");
    String line = "run ./main.c ./v.c -I ./near -I ./far";
    assertThat(project.all(line, line)).isEqualTo("1\n");
    assertThat(project.with("far/v.h", "#define V 2\n").all(line)).isEqualTo("2\n");
    assertThat(project.with("near/v.h", "#define V 3\n").all(line)).isEqualTo("3\n");
  }

  @Test
  void anUnchangedFileIsNotCompiledAgain() throws Exception {
    project.with(
        "counting",
        "#!/bin/sh\ncase \"$*\" in *-emit-llvm*) echo >> "
            + folder
            + "/count;; esac\nexec clang \"$@\"\n",
        "w.c",
        "#include \"w.h\"\n",
        "w.h",
        "#warning kept\n");
    project.run("chmod +x counting");
    for (int i = 0; i < 2; i++) {
      assertThat(project.cli("run ./main.c ./one.c ./w.c --clang ./counting").err())
          .contains("kept");
      assertThat(Files.readAllLines(folder.resolve("count"))).hasSize(3);
    }
  }

  @Test
  void makeBuildsAnExecutableThatEveryCommandTakes() throws Exception {
    Shell.requireTools("make", "ar");
    project.with(
        "lib/v.c",
            "#include \"v.h\"\n"
                + "int value(void) {\n"
                + "  volatile int divisor = DIVISOR;\n"
                + "  return 84 / divisor;\n"
                + "}\n",
        "lib/v.h", "#define DIVISOR 2\n",
        "lib/Makefile", "CFLAGS = -MD\nlibv.a: v.o\n\tar rc $@ $^\n-include v.d\n",
        "Makefile", "main: main.o lib/libv.a\nlib/libv.a: always\n\t$(MAKE) -C lib\nalways:\n");
    String make = "ROOTSCAN_MACHINE=sparc make -s CC='rootscan cc'";
    assertThat(project.run(make + "; ./main")).isEqualTo("42\n");
    assertThat(project.attempt("ROOTSCAN_OPTIONS='--max-steps 3' ./main").err())
        .contains("3 instructions");
    assertThat(project.all("compare ./main")).contains("sparc");
    assertThat(project.all("disasm ./main")).contains(".func value");
    project.all("check ./main");

    Shell fault = project.with("lib/v.h", "#define DIVISOR 0\n").attempt(make + "; ./main");
    assertThat(fault.status()).isEqualTo(70);
    assertThat(fault.err()).contains("lib/v.c:4", "return 84 / divisor;");
    assertThat(project.run("printf 'run\\nprint divisor\\n' | rootscan debug main"))
        .endsWith("divisor\n0\n");
  }

  @Test
  void anExecutableHasItsFolderAndTheEnvironment() throws Exception {
    project.with(
        "copy.c",
        """
        #include <stdio.h>
        #include <stdlib.h>
        int main(int count, char **words) {
          fprintf(fopen("made", "w"), "%s %s %c %d", getenv("GIVEN"), words[count - 1], getchar(), !fopen("/etc/passwd", "r"));
          return 5;
        }
        """);
    assertThat(
            project.run(
                "rootscan cc copy.c; echo x | GIVEN=yes ./a.out --help -- -m || echo $?; cat made"))
        .isEqualTo("5\nyes -m x 1");
  }

  @Test
  void theProgramsLibraryPathIsKeptFromJava() throws Exception {
    project.with(
        "p.c",
        "#include <stdio.h>\n"
            + "#include <stdlib.h>\n"
            + "int main(void) { puts(getenv(\"LD_LIBRARY_PATH\")); }\n");
    assertThat(
            project.run(
                "rootscan cc -shared one.c -o libz.so.1; rootscan cc p.c; LD_LIBRARY_PATH=."
                    + " ./a.out"))
        .isEqualTo(".\n");
  }

  @Test
  void mkmfFindsOutTheTruth() throws Exception {
    Shell.requireTools("ruby", "make");
    project.with(
        "ext/extconf.rb",
        """
        require "mkmf"
        RbConfig::CONFIG["CC"] = RbConfig::MAKEFILE_CONFIG["CC"] = "rootscan cc"
        have_func("rb_ary_push", "ruby.h")
        have_func("no_such_function")
        create_makefile("ext")
        """,
        "ext/ext.c",
        """
        #include <ruby.h>
        #if defined HAVE_RB_ARY_PUSH && !defined HAVE_NO_SUCH_FUNCTION
        int value(void) { return FIX2INT(INT2FIX(1)); }
        #endif
        """);
    assertThat(
            project.run(
                "(cd ext; ruby extconf.rb; make -s) >&2; rootscan cc main.c ext/ext.so; ./a.out"))
        .isEqualTo("1\n");
  }

  @Test
  void autoconfFindsOutTheTruth() throws Exception {
    Shell.requireTools("autoconf");
    project.with(
        "configure.ac",
        """
        AC_INIT([p], [1])
        AC_PROG_CC
        AC_CHECK_SIZEOF([long])
        AC_C_BIGENDIAN
        AC_CHECK_FUNCS([strerror no_such_function])
        AC_CHECK_LIB([z], [deflate])
        AC_OUTPUT
        """);
    assertThat(project.run("autoconf; ./configure CC='rootscan cc --machine m68k'"))
        .contains(
            "cross compiling... no",
            "size of long... 4",
            "bigendian... yes",
            "for strerror... yes",
            "no_such_function... no",
            "in -lz... no");
  }

  @Test
  void cmakeFindsOutTheTruth() throws Exception {
    Shell.requireTools("cmake", "make");
    project.with(
        "CMakeLists.txt",
        """
        cmake_minimum_required(VERSION 3.13)
        project(p C)
        add_library(one SHARED one.c)
        add_executable(main main.c)
        target_link_libraries(main one)
        message(STATUS "pointer ${CMAKE_SIZEOF_VOID_P} ${CMAKE_C_BYTE_ORDER}")
        """);
    assertThat(project.run("CC='rootscan cc --machine hppa' cmake -B b; make -sC b; b/main"))
        .contains("pointer 4 BIG_ENDIAN")
        .endsWith("\n1\n");
  }
}
