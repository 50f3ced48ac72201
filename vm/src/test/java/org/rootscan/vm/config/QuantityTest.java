package org.rootscan.vm.config;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantityTest {
  @ParameterizedTest
  @CsvSource({
    "0,0",
    "4096,4096",
    "010,10",
    "1_000_000,1000000",
    "0x1000,4096",
    "0XfF,255",
    "4k,4096",
    "4K,4096",
    "3m,3145728",
    "2g,2147483648",
    "0x10k,16384",
    "9223372036854775807,9223372036854775807",
    "0x7fffffffffffffff,9223372036854775807",
    "8589934591g,9223372035781033984"
  })
  void readsDecimalHexadecimalAndSuffixes(String text, long value) {
    assertThat(Quantity.parse(text)).hasValue(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", " ", "_", "k", "0x", "-1", "-1k", "0x-1", "1.5k", "1e3", "4kb", "4kk", "1t", "4 k", "ff"
      })
  void refusesWhatIsNoWholeNumber(String text) {
    assertThat(Quantity.parse(text)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"9223372036854775808", "0x8000000000000000", "8589934592g", "17179869184g"})
  void refusesWhatALongCannotHold(String text) {
    assertThat(Quantity.parse(text)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0,0",
    "1023,1023",
    "1024,1k",
    "1025,1025",
    "1047552,1023k",
    "1048576,1m",
    "1610612736,1536m",
    "1073741824,1g",
    "1099511627776,1024g"
  })
  void writesTheLargestSuffixThatLosesNothing(long value, String text) {
    assertThat(Quantity.format(value)).isEqualTo(text);
  }

  @Property(tries = 300, seed = "1")
  void readsWhatItWrites(
      @ForAll @LongRange(max = Integer.MAX_VALUE) long count,
      @ForAll @IntRange(max = 32) int shift) {
    long value = count << shift;
    assertThat(Quantity.parse(Quantity.format(value))).hasValue(value);
    assertThat(Quantity.parse(Quantity.hex(value))).hasValue(value);
  }
}
