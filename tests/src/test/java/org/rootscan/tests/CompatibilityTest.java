package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.gc.run.Exports;
import org.rootscan.tools.c.Headers;

/**
 * A program that was written against release 0.1.0 keeps working. Anything may be added.
 *
 * <p>The files in {@code tests/releases/0.1.0} were made with the jar of commit 2344eb8. Its {@code
 * asm} built the images and its {@code run} gave their output and the exit codes; the lists are
 * what {@link Surface} found in it; and the headers' names are those that clang found in each. They
 * are never regenerated: if this fails, mend the product.
 *
 * <p>The headers' list leaves out include guards, and what the headers used for themselves and no
 * longer give: rootscan/composed.h, RS_PRINTF, RS_SCANF, rs_copy_entry, rs_mark_buffer,
 * rs_comparison, rs_sift_down and rs_swap_items.
 */
class CompatibilityTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hidden-roots-ia64",
        "threads-m68k",
        "stale-slot-x86",
        "finalizers-hppa",
        "ruby-composed-sparc",
        "ruby-collections-x86-64",
        "libc-strings-x86"
      })
  void imagesPrintWhatTheyDid(String name) throws IOException {
    assertThat(Cli.run("run", Surface.RELEASE.resolve(name + ".img")))
        .isEqualTo(new Cli(0, Files.readString(Surface.RELEASE.resolve(name + ".out")), ""));
  }

  @Test
  void sourceInCPrintsWhatItDid() throws IOException {
    Shell.requireTools("clang");
    assertThat(Surface.run("run @ruby-composed.c -m sparc", folder))
        .isEqualTo(
            new Cli(0, Files.readString(Surface.RELEASE.resolve("ruby-composed-sparc.out")), ""));
  }

  @Test
  void commandsKeepTheirOptions() throws Exception {
    assertKept("commands.txt", Surface.commands());
  }

  @Test
  void namesAreStillKnown() throws IOException {
    assertKept("names.txt", Surface.names());
  }

  @Test
  void jsonKeepsItsFieldsAndTheirTypes() throws IOException {
    assertKept("json.txt", Surface.jsonFields(folder));
  }

  @Test
  void theApiKeepsItsSignatures() throws IOException {
    assertKept("api.txt", Surface.api());
  }

  @Test
  void exitCodesKeepTheirMeanings() throws IOException {
    assertThat(lines("exit-codes.txt"))
        .isNotEmpty()
        .allSatisfy(
            line -> {
              String[] parts = line.split(" ", 2);
              assertThat(Surface.run(parts[1], folder).status())
                  .isEqualTo(Integer.parseInt(parts[0]));
            });
  }

  /** In the file, a line of headers is followed by the names that each of them gave, indented. */
  @Test
  void eachHeaderGivesWhatItDid() throws Exception {
    Shell.requireTools("clang");
    Map<String, StringBuilder> sources = new TreeMap<>();
    List<String> headers = List.of();
    for (String line : lines("headers.txt")) {
      List<String> words = List.of(line.strip().split(" "));
      if (!line.startsWith(" ")) {
        headers = words;
        headers.forEach(
            header ->
                sources.putIfAbsent(header, new StringBuilder("#include <" + header + ">\n")));
      } else {
        for (String header : headers) {
          // A function may become a macro, or a macro a function.
          words.forEach(
              name ->
                  sources
                      .get(header)
                      .append(
                          "#ifndef %1$s\ntypedef __typeof__(%1$s) *has_%1$s;\n#endif\n"
                              .formatted(name)));
        }
      }
    }
    Path include = new Headers(Exports.libcAndRuby()).writeTo(folder.resolve("include"));
    List<Object> command =
        new ArrayList<>(
            List.of(
                "clang",
                "--target=riscv64",
                "-nostdinc",
                "-isystem",
                include,
                "-fno-builtin",
                "-fsyntax-only",
                "-ferror-limit=0"));
    for (Map.Entry<String, StringBuilder> source : sources.entrySet()) {
      command.add(
          Files.writeString(
              folder.resolve(source.getKey().replace('/', '-') + ".c"), source.getValue()));
    }
    assertThat(Shell.run(folder, command.toArray())).isEqualTo(new Shell(0, "", ""));
  }

  private static void assertKept(String file, Set<String> now) throws IOException {
    assertThat(lines(file))
        .isNotEmpty()
        .filteredOn(fact -> !now.contains(fact))
        .as("what %s has and the product has lost", file)
        .isEmpty();
  }

  private static List<String> lines(String file) throws IOException {
    return Files.readAllLines(Surface.RELEASE.resolve(file));
  }
}
