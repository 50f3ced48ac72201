package org.rootscan.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.tools.c.object.Archive;
import org.rootscan.tools.c.object.ObjectFormat;
import org.rootscan.tools.c.object.ObjectModule;
import org.rootscan.tools.cc.Request;
import org.rootscan.tools.cc.ResponseFiles;
import org.rootscan.tools.files.InputFiles;

/** As {@link FuzzTest}, for what {@code cc} reads. */
class BuildFuzzTest {
  private static final String DURATION = "3m";
  private static final Path STORED = Cli.ROOT.resolve("tests/objects");

  private static Stream<byte[]> stored(String... names) {
    return Stream.of(names).map(name -> InputFiles.read(STORED.resolve(name), name, 1 << 20));
  }

  static Stream<byte[]> objectSeeds() {
    return stored("1-sparc.o", "1-sparc.so", "1-sparc.program");
  }

  /** The checksum is put right first, or nothing would get past it. */
  @MethodSource("objectSeeds")
  @com.code_intelligence.jazzer.junit.FuzzTest(maxDuration = DURATION)
  void object(byte[] input) {
    ByteBuffer file = ByteBuffer.wrap(input.clone());
    int start = Math.max(0, new String(input, ISO_8859_1).indexOf("\177RSOBJ"));
    int end = input.length - Integer.BYTES;
    if (end >= start) {
      CRC32 crc = new CRC32();
      crc.update(input, start, end - start);
      file.putInt(end, (int) crc.getValue());
    }
    FuzzTest.diagnosing(
        () -> ObjectFormat.read("input.o", file.array()).modules().forEach(ObjectModule::source));
  }

  static Stream<byte[]> archiveSeeds() {
    return stored("1-sparc-gnu.a", "1-sparc-bsd.a", "1-sparc-thin.a");
  }

  @MethodSource("archiveSeeds")
  @com.code_intelligence.jazzer.junit.FuzzTest(maxDuration = DURATION)
  void archive(byte[] input) {
    FuzzTest.diagnosing(() -> Archive.read("input.a", input, member -> new byte[0]));
  }

  static Stream<byte[]> commandSeeds() {
    return Stream.of(
            "-c -O2 -Wall -std=c99 -DX='a b' -U Y -I\"i\" -isystem s -include h -MD -MF d -MQ $x"
                + " -MP a.c -o a.o",
            "--machine=sparc -shared -Wl,--whole-archive,-soname,x,-L.,-lz,b.a -Xlinker -u -Xlinker"
                + " f -z now -L l -l:x -static",
            "-E -P -dM -x c - -Wp,-MD,f,-DX -Xpreprocessor -DY --param a=1 -print-prog-name=ld"
                + " -fno-builtin-f a\\ b.c")
        .map(seed -> seed.getBytes(UTF_8));
  }

  /** The text of an {@code @file}. */
  @MethodSource("commandSeeds")
  @com.code_intelligence.jazzer.junit.FuzzTest(maxDuration = DURATION)
  void command(byte[] input) {
    FuzzTest.diagnosing(() -> new Request(ResponseFiles.split(new String(input, UTF_8))));
  }
}
