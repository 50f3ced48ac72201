package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.tools.cli.Main;
import org.rootscan.tools.cli.io.Terminal;
import org.rootscan.tools.files.InputFiles;

/** What {@code --dir} and {@code --env} open, and what they leave closed. */
class SandboxTest {
  private static final Path SOURCE = Cli.ROOT.resolve("tests/conformance/host/sandboxed.c");

  @TempDir static Path built;
  @TempDir Path folder;

  private Path granted;
  private Path outside;

  @BeforeAll
  static void build() {
    Shell.requireTools("clang");
    assertThat(Cli.run("asm", SOURCE, "-O0", "-o", built.resolve("steps.img")).err()).isEmpty();
  }

  @BeforeEach
  void furnish() throws IOException {
    folder = folder.toRealPath();
    granted = Files.createDirectory(folder.resolve("granted"));
    outside = Files.createDirectory(folder.resolve("outside"));
    Files.writeString(granted.resolve("file"), "text");
    Files.writeString(outside.resolve("secret"), "secret");
    Files.createSymbolicLink(granted.resolve("up"), Path.of("../outside"));
    Files.createSymbolicLink(granted.resolve("absolute"), outside.resolve("secret"));
    Files.createSymbolicLink(granted.resolve("dangling"), outside.resolve("new"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "read ../outside/secret",
        "read OUT/secret",
        "read up/secret",
        "read absolute",
        "append absolute",
        "append dangling",
        "append ../new",
        "append up/new",
        "chmod absolute",
        "remove up/secret",
        "mkdir up/new",
        "cd up",
        "cd .. read outside/secret",
        "symlink OUT/secret made read made",
        "symlink .. made read made/outside/secret",
        "link absolute made",
        "link file OUT/new",
        "rename up/secret made",
        "rename file ../new",
        "rename ../granted ../moved",
        "mkdir a mkdir a/b symlink ../../outside a/b/made rename a/b b read b/made/secret",
        "mkdir a cd a rename ../a ../b symlink ../outside ../a read secret"
      })
  void nothingLeadsOut(String steps) throws IOException {
    Map<Path, String> before = HostCallsTest.contents(outside);
    Cli run = inGranted("run", steps.replace("OUT", outside.toString()));
    assertThat(run.status()).as(run.err()).isOne();
    assertThat(run.out())
        .matches("(No such file or directory|Permission denied|Device or resource busy)\n");
    assertThat(HostCallsTest.contents(outside)).isEqualTo(before);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("granted", "outside");
  }

  @Test
  void aLinkIsFollowedIntoAnotherGrant() {
    assertThat(inGranted("run --dir " + outside, "read up/secret read absolute").out())
        .isEqualTo("secretsecret");
  }

  @Test
  void aFolderCanBeUsedByTheNameThatGrantedIt() {
    Path link = granted.resolve("up");
    assertThat(
            steps("run --dir " + link, "read " + link + "/secret read " + granted + "/file").out())
        .isEqualTo("secretNo such file or directory\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "check", "compare"})
  void aFailureAfterARefusalGetsOneHint(String command) {
    assertThat(inGranted(command, "read absolute").err())
        .containsOnlyOnce("note: the program tried")
        .endsWith(
            "absolute, which is outside its sandbox; to grant that, add --dir " + outside + "\n");
    assertThat(inGranted(command, "read up/none").err()).doesNotContain("--dir");
  }

  @Test
  void withNoGrantThereIsAnEmptyRootAndAPrivateTmp() {
    String name = "/tmp/" + folder.getFileName() + ".private";
    assertThat(steps("run", "pwd append " + name + " flush read " + name))
        .isEqualTo(new Cli(0, "/\n+", ""));
    assertThat(Path.of(name)).doesNotExist();
    assertThat(steps("run", "read pom.xml").err()).endsWith("add --dir .\n");
    assertThat(steps("run --dir .", "read pom.xml").out()).contains("<project");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"compare", "check", "debug -ex continue -ex reverse-continue -ex continue"})
  void aCommandThatRepeatsLeavesTheFilesAlone(String command) throws IOException {
    Map<Path, String> before = HostCallsTest.contents(folder);
    Cli run = inGranted(command + " --json", "append file flush read file mkdir new remove file");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out())
        .contains(command.equals("check") ? "\"findings\" : [ ]" : "text+")
        .doesNotContain("text++");
    assertThat(HostCallsTest.contents(folder)).isEqualTo(before);
  }

  @Test
  void testGivesEachRunAPrivateView() throws IOException {
    Path program =
        Files.writeString(
            folder.resolve("removes.c"),
            "// expect output: 0\n#include <stdio.h>\nint main(void) { printf(\"%d\\n\", remove(\""
                + granted
                + "/file\")); }\n");
    assertThat(Cli.run("test", program, "--dir", granted, "-m", "x86-64", "-m", "ia64").status())
        .isZero();
    assertThat(granted.resolve("file")).exists();
  }

  @Test
  void aRunWithExtraPassesWritesOnce() {
    Cli run =
        inGranted(
            "run --html "
                + folder.resolve("run.html")
                + " --dump-heap "
                + folder.resolve("heap.json"),
            "append file flush read file");
    assertThat(run.out()).as(run.err()).isEqualTo("text+");
    assertThat(granted.resolve("file")).hasContent("text+");
  }

  @Test
  void namesAreUtf8() throws IOException {
    org.junit.jupiter.api.Assumptions.assumeTrue(
        InputFiles.canName("é"), "needs a locale with accents");
    Files.writeString(granted.resolve("café"), "read");
    assertThat(inGranted("run", "read café append thé").out()).isEqualTo("read");
    assertThat(granted.resolve("thé")).hasContent("+");
  }

  @Test
  void aStreamIsFlushedAfterAFault() {
    assertThat(inGranted("run", "append file abort").status()).isEqualTo(70);
    assertThat(granted.resolve("file")).hasContent("text+");
  }

  @Test
  void onlyGrantedVariablesAreSeen() {
    assertThat(steps("run", "env").out()).isEmpty();
    assertThat(steps("run --env B=1=2 --env PATH --env A= --env ROOTSCAN_NOT_SET", "env").out())
        .isEqualTo("A=\nB=1=2\nPATH=" + System.getenv("PATH") + "\n");
    assertThat(steps("run --inherit-env --env PATH=own", "env").out().lines())
        .contains("PATH=own")
        .hasSizeGreaterThanOrEqualTo(System.getenv().size());
  }

  @ParameterizedTest
  @CsvSource({
    "--dir none,no such file or folder",
    "--dir pom.xml,it is a file",
    "--dir /dev,devices of its own",
    "--env =1,NAME=VALUE"
  })
  void aWrongGrantIsRefused(String option, String message) {
    Cli run = steps("run " + option, "env");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"write-freed", "read-freed /dev/zero"})
  void theCheckerSeesWhatTheLibraryTouchesAndRepeatsTheGrants(String steps) {
    assertThat(inGranted("check --env A=b", steps).out())
        .contains("use after free")
        .contains(" --dir " + granted + " --env A=b -- cd ");
  }

  @Test
  void theCheckerFindsNothingWrongWithMappedPages() {
    assertThat(steps("check", "hold-in-pages").out()).startsWith("0 errors, 0 warnings");
  }

  @Test
  void theStandardStreamsCarryEveryByte() {
    byte[] bytes = new byte[100_000];
    new Random(1).nextBytes(bytes);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Main.run(
        List.of("run", built.resolve("steps.img").toString(), "--", "echo"),
        new Terminal(new ByteArrayInputStream(bytes), out, out));
    assertThat(out.toByteArray()).isEqualTo(bytes);
  }

  @Test
  void recordLocksAreTheHostsOnlyWhenTheRunWritesThrough() throws IOException {
    try (FileChannel channel = FileChannel.open(granted.resolve("file"), StandardOpenOption.WRITE);
        FileLock lock = channel.lock(10, 1, false)) {
      String steps =
          "open file lock r 0 10 lock w 2 3 lock u 0 4 probe w 0 10 probe r 0 0 lock r 5 6";
      assertThat(inGranted("run", steps).out()).isEqualTo("uwResource temporarily unavailable\n");
      assertThat(inGranted("compare --json", steps).json().at("/runs/0/output").asText())
          .isEqualTo("uu");
      assertThat(lock.isValid()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "refusals,0,''",
    "churn,0,''",
    "protect,1,Operation not supported",
    "fill,0,256 No space left on device",
    "spell,0,onetwo",
    "close-twice,70,''"
  })
  void theLibraryKeepsToItsLimits(String step, int status, String output) {
    Cli run = steps("run -m x86-64,memory=32m", step);
    assertThat(run.out().strip()).isEqualTo(output);
    assertThat(run.status()).as(run.err()).isEqualTo(status);
  }

  private Cli inGranted(String command, String steps) {
    return steps(command + " --dir " + granted, "cd " + granted + " " + steps);
  }

  private static Cli steps(String command, String steps) {
    return Cli.line(command + " " + built.resolve("steps.img") + " -- " + steps);
  }
}
