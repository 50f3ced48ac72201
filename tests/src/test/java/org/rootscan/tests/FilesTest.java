package org.rootscan.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rootscan.tools.cli.Main;
import org.rootscan.tools.cli.io.Terminal;

/**
 * Files as people save them give the same result as clean ones, or a message that names the cause.
 */
class FilesTest {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final String ASSEMBLY =
      """
      ; café
      .func main
        mov o0, 42
        ret
      .endfunc
      """;
  private static final String C =
      """
      // café, isn't it
      #define TWICE(x) \\
        (2 * (x))
      int main(void) {
        return TWICE(21) + __LINE__ - 5;
      }
      """;
  private static final String IR =
      """
      ; café
      define i32 @main() {
        ; the answer
        ret i32 42
        }
      """;

  /** The ways to save a file. */
  enum Saved {
    WITH_BOM,
    UTF_16,
    UTF_16_UNMARKED,
    WINDOWS_1252,
    CR_ONLY,
    NO_BREAK_SPACES,
    DOS;

    byte[] bytesOf(String text) {
      return switch (this) {
        case WITH_BOM -> ("\ufeff" + text.stripTrailing()).getBytes(UTF_8);
        case UTF_16 -> ("\ufeff" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE);
        case UTF_16_UNMARKED -> text.getBytes(StandardCharsets.UTF_16BE);
        case WINDOWS_1252 -> text.replace(' ', '\u00a0').getBytes(WINDOWS);
        case CR_ONLY -> text.replace('\n', '\r').getBytes(UTF_8);
        case NO_BREAK_SPACES -> text.replace(' ', '\u00a0').getBytes(UTF_8);
        case DOS -> (text.replace("\n", "\r\n").replace("  ", "\t") + "\u001a").getBytes(UTF_8);
      };
    }
  }

  @TempDir Path folder;

  private Path save(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  private Cli run(String name, Saved saved, String text) throws IOException {
    return Cli.run("run", save(name, saved.bytesOf(text)), "-m", "ia64");
  }

  @ParameterizedTest
  @EnumSource(Saved.class)
  void assemblyAndIrRunHoweverTheyWereSaved(Saved saved) throws IOException {
    Cli answer = new Cli(42, "", "");
    assertThat(run("A.S", saved, ASSEMBLY)).isEqualTo(answer);
    assertThat(run("A.LL", saved, IR)).isEqualTo(answer);
    assertThat(run("b.s", saved, ".INCLUDE \"A.S\"\n")).isEqualTo(answer);
  }

  @ParameterizedTest
  @EnumSource(Saved.class)
  void soDoCAndTheHeadersThatItsHeadersInclude(Saved saved) throws IOException {
    Shell.requireTools("clang");
    Files.createDirectory(folder.resolve("my headers"));
    save("my headers/outer.h", saved.bytesOf("#include \"inner.h\"\n"));
    save("my headers/inner.h", saved.bytesOf(C));
    Path source = save("A.C", saved.bytesOf("// café\n#include <outer.h>\n"));
    assertThat(Cli.run("run", source, "-I", folder.resolve("my headers")))
        .isEqualTo(new Cli(42, "", ""));
  }

  @ParameterizedTest
  @EnumSource(Saved.class)
  void soDoDebuggerScripts(Saved saved) {
    String script = "# café\nbreak puts\ncontinue\nprint 40 + 2\n";
    assertThat(debug(saved.bytesOf(script)).strip())
        .isEqualTo(debug(script.getBytes(UTF_8)).strip())
        .contains("café", "42");
  }

  private static String debug(byte[] script) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Main.run(
        List.of("debug", "example:hello"),
        new Terminal(new ByteArrayInputStream(script), out, out));
    return out.toString(UTF_8);
  }

  @Test
  void aNoBreakSpaceInACStringIsKept() throws IOException {
    Shell.requireTools("clang");
    String source =
        "int puts(const char *); /* \" */ int main(void) { puts(\"\\\"\u00a0\"); return '\"' - 34;"
            + " }";
    assertThat(Cli.run("run", save("a.c", source.getBytes(UTF_8))))
        .isEqualTo(new Cli(0, "\"\u00a0\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.s  | UTF-8        | .ascii “a”                   | curly quote
          a.s  | windows-1252 | .ascii "é"                   | Windows-1252
          a.ll | UTF-8        | @s = constant [1 x i8] c“a”  | curly quote
          a.ll | windows-1252 | @s = constant [1 x i8] c"é"  | Windows-1252
          a.c  | UTF-8        | char *s = “a”;               | curly quote
          a.c  | UTF-8        | int n = 2 – 1;               | typographic dash
          a.c  | windows-1252 | int main() { return !"é"; } | Windows-1252
          """)
  void whatIsAmbiguousIsNamed(String name, String charset, String line, String cause)
      throws IOException {
    if (name.endsWith(".c")) {
      Shell.requireTools("clang");
    }
    Path file = save(name, line.getBytes(Charset.forName(charset)));
    assertThat(Cli.run("run", file).err()).contains(file + ":1:", cause);
  }

  /** The shell makes the names, since this JVM's own locale may be unable to. */
  @Test
  void accentsWorkThroughTheLauncherAndAreExplainedWithoutIt() throws Exception {
    Shell.require(
        Files.exists(Shell.JAR) && Files.exists(Path.of("/proc/self")), "the jar, on Linux");
    save(
        "a.s",
        ".data\ns: .asciz \"é\"\n.func main\nenter\nmov o0, s\ncall puts\nleave\nret\n.endfunc\n"
            .getBytes(UTF_8));
    save(
        "try.sh",
        """
        trap 'cd "$top"; rm -r "dé jà"' EXIT
        top=$PWD
        mkdir 'dé jà' && cp a.s 'dé jà'
        LC_ALL=xx_XX.UTF-8 "$1" run 'dé jà/a.s' 2>/dev/null
        export LC_ALL=C
        "$2" -jar "$3" run a.s
        "$2" -jar "$3" run a.s -- é
        cd 'dé jà' && "$2" -jar "$3" run a.s
        """
            .getBytes(UTF_8));
    Shell run =
        Shell.run(folder, "sh", "try.sh", Cli.ROOT.resolve("rootscan"), Shell.JAVA, Shell.JAR);
    assertThat(run.out()).isEqualTo("é\né\n");
    assertThat(run.err().lines()).hasSize(2).allMatch(line -> line.endsWith("set LC_ALL=C.UTF-8"));
  }
}
