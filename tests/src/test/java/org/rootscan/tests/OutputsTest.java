package org.rootscan.tests;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An output replaces an earlier one of its kind, and never source or another output. */
class OutputsTest {
  private static final String ASSEMBLY = ".func main\nret\n.endfunc\n";

  @TempDir Path folder;
  private Path image;

  @BeforeEach
  void buildAnImage() {
    image = folder.resolve("hello.img");
    assertThat(Cli.run("asm", "example:hello", "-o", image).status()).isZero();
  }

  static List<String> commands() {
    return List.of(
        "asm example:hello -o",
        "asm example:hello -S -o",
        "disasm IMAGE -o",
        "run example:hello --html",
        "run example:hello --dump-heap",
        "compare example:hello -m x86 --html",
        "check example:hello -m x86 --gc ruby18 --html");
  }

  private Cli write(String command, Path output) {
    return Cli.run(
        Stream.concat(
                Stream.of(command.split(" ")).map(word -> word.equals("IMAGE") ? image : word),
                Stream.of(output))
            .toArray());
  }

  private Path save(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void sourceOfAnyProgramIsKept(String command) throws IOException {
    Path header = save("other.H", "/* nothing yet */");
    for (Path source :
        List.of(
            save("other.c", "int x;"),
            save("other.s", "; assemble with -m sparc\n" + ASSEMBLY),
            save("other.ll", "; empty"),
            save("table.def", "1, 2, 3"),
            save("program", ASSEMBLY),
            Files.writeString(folder.resolve("wide.txt"), ASSEMBLY, UTF_16),
            header,
            Files.createSymbolicLink(folder.resolve("link.html"), header))) {
      byte[] before = Files.readAllBytes(source);
      Cli refused = write(command, source);
      assertThat(refused.status()).as("%s", source).isEqualTo(2);
      assertThat(refused.err()).contains("will not write over", "source file");
      assertThat(source).hasBinaryContent(before);
    }
  }

  @ParameterizedTest
  @MethodSource("commands")
  void anEarlierOutputIsReplacedWhateverItsName(String command) throws IOException {
    Path output = save("output.s", "");
    assertThat(write(command, output).status()).isZero();
    assertThat(write(command, output).status()).isZero();
    assertThat(output).isNotEmptyFile();
  }

  @Test
  void anEditedDisassemblyIsSource() throws IOException {
    Path source = folder.resolve("hello.s");
    Cli.run("disasm", image, "-o", source);
    assertThat(Cli.run("asm", "example:hello", "-o", source).status()).isEqualTo(2);
    Files.writeString(
        source, Files.readString(source).replace("hello", "howdy"), StandardOpenOption.WRITE);
    assertThat(Cli.run("disasm", image, "-o", source).status()).isEqualTo(2);
    assertThat(source).content().contains("howdy");
  }

  @Test
  void twoOutputsAreNeverOneFile() throws IOException {
    Path file = folder.resolve("out");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    Path here = Files.createSymbolicLink(folder.resolve("here"), folder);
    for (Path alias : List.of(file, link, here.resolve("out"))) {
      assertThat(Cli.run("run", "example:hello", "--html", alias, "--dump-heap", file).err())
          .contains("two outputs to one file");
      assertThat(file).doesNotExist();
    }
    assertThat(Cli.line("run example:hello --html /dev/null --dump-heap /dev/null").status())
        .isZero();
  }

  @Test
  void theImageThatIsRunIsKept() {
    assertThat(Cli.run("run", image, "--dump-heap", image).err()).contains("part of the program");
    assertThat(Cli.run("run", image).out()).isEqualTo("hello\n");
  }
}
