package org.rootscan.gc.libc.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.gc.Bare;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

class ScanfTest {
  private static final int TARGETS = 4;
  private static final int ROOM = 32;

  /** Fills the targets beforehand, so that a store of the wrong size shows. */
  private static final int UNTOUCHED = 0xaa;

  private record Scanned(int result, String stored, String left) {}

  @ParameterizedTest
  @CsvFileSource(resources = "scanf.csv", delimiter = '|', quoteCharacter = '\'')
  void readsWhatGlibcDoes(String input, String format, int result, String stored, String left) {
    assertThat(scan("x86-64", input, format)).isEqualTo(new Scanned(result, stored, left));
  }

  @Test
  void storesInTheMachinesSizesAndByteOrder() {
    assertThat(scan("sparc", "1 2 3 1", "%hd%ld%lld%f"))
        .isEqualTo(new Scanned(4, "0001 00000002 0000000000000003 3f800000", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"%y", "%[abc", "%"})
  void aConversionThatItLacksIsNamed(String format) {
    assertThatThrownBy(() -> scan("x86", "1", format))
        .isInstanceOf(Fault.class)
        .hasMessageContaining("'" + format + "'");
  }

  private static Scanned scan(String preset, String input, String format) {
    Machine machine = Bare.machine(preset + ",stack-size=4k");
    Memory memory = machine.memory();
    long first = machine.map().stack().low();
    long[] targets = LongStream.range(0, TARGETS).map(i -> first + i * ROOM).toArray();
    memory.fill(first, TARGETS * ROOM, UNTOUCHED);
    ByteArrayInputStream in = new ByteArrayInputStream(input.getBytes(ISO_8859_1));
    Scanf scanf = new Scanf(memory, in::read, Words.of(targets));
    int result = scanf.scan(format);

    StringJoiner stored = new StringJoiner(" ");
    for (long target : targets) {
      stored.add(HexFormat.of().formatHex(memory.readBytes(target, ROOM)).replaceAll("(aa)+$", ""));
    }
    String ahead = scanf.leftOver() < 0 ? "" : Character.toString(scanf.leftOver());
    return new Scanned(
        result, stored.toString().strip(), ahead + new String(in.readAllBytes(), ISO_8859_1));
  }
}
