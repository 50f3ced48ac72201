package org.rootscan.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.gc.run.Exports;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.c.CLibrary;
import org.rootscan.tools.c.Clang;
import org.rootscan.tools.c.Headers;
import org.rootscan.tools.c.object.Packing;
import org.rootscan.tools.cache.Cache;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.Machines;

/** The files of the C library that are written in C. */
class CLibraryTest {
  private static final Pattern DEFINITION =
      Pattern.compile(
          "(?m)^(?:define (?!internal|private|available_externally)[^@]*@(\\w+)\\(|@(\\w+) ="
              + " (?!internal|private|extern|available_externally))");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"clang", "clang-23"})
  void eachBuildsCleanAndDefinesWhatItSays(String clang) {
    Shell.requireTools(clang);
    Map<SourceFile, Set<String>> promised = new HashMap<>();
    new CLibrary()
        .members()
        .forEach(
            (name, file) -> promised.computeIfAbsent(file, unused -> new TreeSet<>()).add(name));
    BuildSettings strict =
        new BuildSettings(
            List.of(),
            List.of(),
            0,
            clang,
            List.of("-g0", "-fno-builtin", "-Wall", "-Wextra", "-Werror"));
    try (Clang compiler = new Clang(() -> new Headers(Exports.libcAndRuby()), Cache.NONE)) {
      promised.entrySet().parallelStream()
          .forEach(
              file -> {
                byte[] ir = compiler.compile(file.getKey(), Machines.parse("x86-64"), strict).ir();
                assertThat(
                        DEFINITION
                            .matcher(new String(Packing.unpack(ir, 1 << 26), UTF_8))
                            .results()
                            .map(found -> found.group(found.group(1) != null ? 1 : 2)))
                    .as(file.getKey().name())
                    .containsExactlyInAnyOrderElementsOf(file.getValue());
              });
    }
  }

  @Test
  void everyFunctionThatAHeaderDeclaresLinks() throws Exception {
    Shell.requireTools("clang");
    Path include = new Headers(Exports.libcAndRuby()).writeTo(folder.resolve("include"));
    StringBuilder source = new StringBuilder("#define _GNU_SOURCE\n");
    try (Stream<Path> files = Files.walk(include)) {
      files
          .filter(Files::isRegularFile)
          .map(file -> include.relativize(file).toString())
          .filter(name -> !name.matches("(rootscan|ruby|node|st\\.|tgmath).*"))
          .sorted()
          .forEach(name -> source.append("#include <").append(name).append(">\n"));
    }
    Project project = new Project(folder).with("all.c", source.toString());
    String tree =
        project.run(
            "clang --target=riscv64 -nostdinc -isystem include -w -fsyntax-only"
                + " -fno-color-diagnostics -Xclang -ast-dump all.c");
    Set<String> names = new TreeSet<>();
    Pattern.compile("(?m)^.-FunctionDecl (?!.* implicit |.* static).* (\\w+) '")
        .matcher(tree)
        .results()
        .forEach(found -> names.add(found.group(1)));
    assertThat(names).hasSizeGreaterThan(700);
    names.forEach(
        name ->
            source
                .append("#undef ")
                .append(name)
                .append("\nvoid *address_of_")
                .append(name)
                .append(" = ")
                .append(name)
                .append(";\n"));
    project.with("all.c", source + "int main(void) { return 0; }\n").all("run ./all.c -m m68k");
  }

  @Test
  void aProgramMayDefineAnyOfItsNames() throws IOException {
    String source =
        "#include <stdio.h>\n"
            + "#include <signal.h>\n"
            + "int pause = 4;\n"
            + "int main(void) { return printf(\"%d\", raise(0) + pause) - 1; }\n";
    assertThat(new Project(folder).with("p.c", source).all("run ./p.c")).isEqualTo("4");
  }
}
