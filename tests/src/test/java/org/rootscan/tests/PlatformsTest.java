package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sets each machine beside the platform that it models: Debian's gcc and glibc, under qemu. */
class PlatformsTest {
  private static final Path PEERS = Cli.ROOT.resolve("tests/peers");

  /** {@code -Dstructs=N} tries more structs, and {@code -DstructsSeed=SEED} other ones. */
  private static final int STRUCTS = Integer.getInteger("structs", 80);

  private static final int SEED = Integer.getInteger("structsSeed", 1);

  private static final List<String> CLANGS = List.of("clang", "clang-23");

  private record Platform(String machine, String emulator, List<String> compiler) {}

  @TempDir Path folder;

  static Stream<Platform> platforms() {
    return Stream.of(
        new Platform("x86", "qemu-i386", List.of("i686-linux-gnu-gcc")),
        new Platform("x86-64", "qemu-x86_64", List.of("x86_64-linux-gnu-gcc")),
        new Platform("sparc", "qemu-sparc32plus", List.of("sparc64-linux-gnu-gcc", "-m32")),
        new Platform("m68k", "qemu-m68k", List.of("m68k-linux-gnu-gcc")),
        new Platform("hppa", "qemu-hppa", List.of("hppa-linux-gnu-gcc")));
  }

  @ParameterizedTest
  @MethodSource("platforms")
  void awkwardTypesAreLaidOutAsGccDoes(Platform platform) throws Exception {
    Path source = PEERS.resolve("layouts.c");
    build(platform, source, "-O0");
    String expected = real(platform, 0).out();
    assertThat(expected).hasLineCount(101);
    for (String clang : CLANGS) {
      Shell.requireTools(clang);
      Cli ours = Cli.run("run", "-m", platform.machine(), "--clang", clang, source);
      assertThat(ours.out()).as(clang + " " + ours.err()).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @MethodSource("platforms")
  void randomStructsAreLaidOutAsGccDoes(Platform platform) throws Exception {
    Path source = Files.writeString(folder.resolve("r.c"), RandomStructs.source(SEED, STRUCTS));
    build(platform, source, "-O0");
    Cli ours = Cli.run("run", "-m", platform.machine(), "-O0", source);
    assertThat(ours.out())
        .as("seed " + SEED + " " + ours.err())
        .hasLineCount(STRUCTS)
        .isEqualTo(real(platform, 0).out());
  }

  @ParameterizedTest
  @MethodSource("platforms")
  void traitsAreThePlatforms(Platform platform) throws Exception {
    Path source = PEERS.resolve("traits.c");
    build(platform, source, "-O2");
    assertThat(Cli.run("run", "-m", platform.machine() + ",setjmp-flush=on", source).out())
        .contains("find a caller's register")
        .isEqualTo(real(platform, 0).out());
  }

  /** qemu lets a misaligned access pass on HP-PA. */
  static Stream<Platform> judgesOfAlignment() {
    return platforms().filter(platform -> !platform.machine().equals("hppa"));
  }

  @ParameterizedTest
  @MethodSource("judgesOfAlignment")
  void wordAtAnEvenAddressFaultsOnlyWhereItReallyDoes(Platform platform) throws Exception {
    Path source = PEERS.resolve("misaligned.c");
    build(platform, source, "-O0");
    assertThat(real(platform, 0).status()).isZero();
    Cli ours = Cli.run("run", "-m", platform.machine(), source, "--", "x", "x");
    assertThat(ours.err().contains("misaligned"))
        .isEqualTo(ours.status() != 0)
        .isEqualTo(real(platform, 2).status() != 0);
  }

  private void build(Platform platform, Path source, String level)
      throws IOException, InterruptedException {
    Shell.requireTools("clang", platform.compiler().get(0), platform.emulator());
    List<Object> command = new ArrayList<>(platform.compiler());
    command.addAll(List.of(level, "-w", "-static", source, "-o", "peer"));
    Shell compiled = Shell.run(folder, command.toArray());
    assertThat(compiled.status()).as(compiled.err()).isZero();
  }

  private Shell real(Platform platform, int arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(platform.emulator(), "./peer"));
    command.addAll(Collections.nCopies(arguments, "x"));
    return Shell.run(folder, command.toArray());
  }
}
