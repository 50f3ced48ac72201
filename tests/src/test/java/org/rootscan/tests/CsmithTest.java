package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.run.RunResult;

/**
 * Random C programs give the checksum that gcc's build gives, on a processor of the same word size
 * and byte order.
 */
class CsmithTest {
  /** {@code -Dcsmith=N} tries more programs, and {@code -DcsmithFrom=SEED} other ones. */
  private static final int PROGRAMS = Integer.getInteger("csmith", 6);

  private static final int FIRST_SEED = Integer.getInteger("csmithFrom", 7);
  private static final String HEADERS = "/usr/include/csmith";
  private static final int TIMED_OUT = 124;

  /** A compiler and an emulator, and the machines that should agree with them. */
  private record Peer(String compiler, String emulator, List<String> machines) {}

  private static final List<Peer> PEERS =
      List.of(
          new Peer("riscv64-linux-gnu-gcc", "qemu-riscv64", List.of("x86-64", "ia64")),
          new Peer("i686-linux-gnu-gcc", "qemu-i386", List.of("x86")),
          new Peer("powerpc-linux-gnu-gcc", "qemu-ppc", List.of("sparc", "m68k", "hppa")));

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(FIRST_SEED, FIRST_SEED + PROGRAMS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void checksumIsGccs(int seed) throws Exception {
    Shell.requireTools("csmith", "clang", "clang-23");
    Path source = folder.resolve("random.c");
    assertThat(
            Shell.run(folder, "csmith", "--seed", seed, "--no-argc", "--max-funcs", 5, "-o", source)
                .status())
        .isZero();
    // Six seeds in a row cover both compilers at each level.
    BuildSettings settings =
        new BuildSettings(
            List.of(), List.of(Path.of(HEADERS)), seed % 3, seed % 2 == 0 ? "clang" : "clang-23");
    Program program = Program.load(List.of(source.toString()), settings);
    for (Peer peer : PEERS) {
      Shell.requireTools(peer.compiler(), peer.emulator());
      Shell compiled =
          Shell.run(
              folder,
              peer.compiler(),
              "-w",
              "-static",
              "-fsigned-char",
              "-I",
              HEADERS,
              source,
              "-o",
              "peer");
      assertThat(compiled.status()).as(compiled.err()).isZero();
      Shell expected = Shell.run(folder, "timeout", 2, peer.emulator(), "./peer");
      org.junit.jupiter.api.Assumptions.assumeFalse(
          expected.status() == TIMED_OUT, "csmith wrote a program that does not end");
      assertThat(expected.out()).startsWith("checksum = ");
      for (String machine : peer.machines()) {
        RunResult run = Suite.run(program, machine, "ruby18");
        // Csmith takes the addresses of packed members, and using one traps on a real machine of
        // this kind too.
        if (run.ending().cause().equals("misaligned-access")
            && Files.readString(source).contains("#pragma pack")) {
          run = Suite.run(program, machine + ",align=any", "ruby18");
        }
        assertThat(run.output())
            .as("seed %d on %s: %s", seed, machine, run.ending())
            .isEqualTo(expected.out());
      }
    }
  }
}
