package org.rootscan.gc.libc.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.gc.Bare;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Machine;

class PrintfTest {
  private Machine machine = Bare.machine("x86-64,stack-size=4k");
  private int used;

  /** An argument is a string if it starts with a quote, and a double unless it is all digits. */
  @ParameterizedTest
  @CsvFileSource(resources = "printf.csv", delimiter = '|', quoteCharacter = '\'')
  void printsWhatGlibcDoes(String format, String arguments, String output) {
    long[] words =
        Stream.of(arguments.split(" "))
            .filter(text -> !text.isEmpty())
            .mapToLong(this::word)
            .toArray();
    assertThat(format(format, words)).isEqualTo(output);
  }

  @Test
  void aLongIsAWordAndALongLongIsNot() {
    machine = Bare.machine("sparc,stack-size=4k");
    assertThat(format("%ld %zu %llu", 0x80000000L, -1, -1))
        .isEqualTo("-2147483648 4294967295 18446744073709551615");
  }

  @Test
  void aPrecisionKeepsItFromReadingPastTheEndOfMemory() {
    long last = machine.memory().end() - 2;
    machine.memory().fill(last, 2, 'a');
    assertThat(format("%.2s", last)).isEqualTo("aa");
    assertThatThrownBy(() -> format("%.3s", last)).isInstanceOf(Fault.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"%1048576d", "%-1048576d", "%.1048576d"})
  void aFieldMayHaveAMebibyte(String widest) {
    assertThat(format(widest, 1).length()).isEqualTo(1 << 20);
    assertThatThrownBy(() -> format(widest.replace("576", "577"), 1))
        .isInstanceOf(Fault.class)
        .hasMessageContaining("at most 1048576");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%5y", "%"})
  void aConversionThatItLacksIsNamed(String format) {
    assertThatThrownBy(() -> format("so far " + format, 0))
        .isInstanceOf(Fault.class)
        .hasMessageContaining("'" + format + "'");
  }

  @Test
  void aValueIsDescribedAndWithAPlusInspected() {
    Printf.Describer describer = (value, inspect) -> (inspect ? "inspect" : "to_s") + value;
    assertThat(
            Printf.format(
                machine.memory(), string("%li\013 %+li\013 %li"), Words.of(1, 2, 3), describer))
        .isEqualTo("to_s1 inspect2 3");
  }

  private String format(String format, long... words) {
    return Printf.format(machine.memory(), string(format), Words.of(words));
  }

  private long word(String argument) {
    if (argument.startsWith("\"")) {
      return string(argument.substring(1));
    }
    return argument.matches("-?\\d+")
        ? Long.parseLong(argument)
        : Double.doubleToLongBits(Double.parseDouble(argument));
  }

  private long string(String text) {
    long address = machine.map().stack().low() + used;
    machine.memory().writeBytes(address, (text + "\0").getBytes(ISO_8859_1));
    used += text.length() + 1;
    return address;
  }
}
