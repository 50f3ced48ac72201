package org.rootscan.gc.libc.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.rootscan.gc.Bare;
import org.rootscan.vm.machine.Machine;

class ParsedNumberTest {
  @ParameterizedTest
  @CsvFileSource(resources = "strtol.csv", delimiter = '|', quoteCharacter = '\'')
  void integersAreGlibcs(
      String text, int base, boolean signed, long value, int length, boolean outOfRange) {
    assertThat(ParsedNumber.integer(text, base, 64, signed))
        .isEqualTo(new ParsedNumber(value, length, outOfRange));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "strtod.csv", delimiter = '|', quoteCharacter = '\'')
  void realsAreGlibcs(String text, boolean single, double value, int length, boolean outOfRange) {
    assertThat(ParsedNumber.real(text, single))
        .isEqualTo(new ParsedNumber(Double.doubleToLongBits(value), length, outOfRange));
  }

  /** The limits are those that the C standard gives for a long of 32 bits. */
  @ParameterizedTest
  @CsvSource({
    "2147483647,true,7fffffff,false",
    "2147483648,true,7fffffff,true",
    "-2147483648,true,80000000,false",
    "-2147483649,true,80000000,true",
    "4294967295,false,ffffffff,false",
    "4294967296,false,ffffffff,true",
    "-4294967295,false,1,false",
    "-4294967296,false,ffffffff,true"
  })
  void aNarrowLongStopsAtItsOwnLimits(String text, boolean signed, String hex, boolean outOfRange) {
    ParsedNumber number = ParsedNumber.integer(text, 10, 32, signed);
    assertThat(Integer.toHexString((int) number.bits())).isEqualTo(hex);
    assertThat(number.outOfRange()).isEqualTo(outOfRange);
  }

  @Property(tries = 300, seed = "1")
  void anyLongIsReadBackInAnyBase(
      @ForAll long value, @ForAll @IntRange(min = 2, max = 36) int base) {
    String text = Long.toString(value, base);
    assertThat(ParsedNumber.integer(text + "!", base, 64, true))
        .isEqualTo(new ParsedNumber(value, text.length(), false));
  }

  @Test
  void aCandidateEndsWhereNoNumberCouldGoOn() {
    Machine machine = Bare.machine("x86,stack-size=4k");
    long text = machine.map().stack().low();
    machine.memory().writeBytes(text, " \n-0x1.8p+3 45\0".getBytes(ISO_8859_1));
    assertThat(ParsedNumber.candidate(machine.memory(), text)).isEqualTo(" \n-0x1.8p+3");
    assertThat(ParsedNumber.candidate(machine.memory(), text + 11)).isEqualTo(" 45");
  }
}
