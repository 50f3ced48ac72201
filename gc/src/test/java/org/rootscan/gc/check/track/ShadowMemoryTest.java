package org.rootscan.gc.check.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rootscan.gc.Bare;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Machine;

class ShadowMemoryTest {
  private static final int WRITER = 99;

  private final Machine machine = Bare.machine("sparc,windows=4,stack-size=4k");
  private final ShadowMemory shadow = new ShadowMemory(machine);
  private final long at = machine.map().stack().low();

  @Test
  void aStoreCoversItsBytesAndNoOthers() {
    shadow.store(at, 4, 7, WRITER);
    assertThat(LongStream.of(at - 1, at, at + 3, at + 4).mapToInt(shadow::originAt))
        .containsExactly(0, 7, 7, 0);
    assertThat(LongStream.of(at - 1, at, at + 3, at + 4).mapToInt(shadow::writerAt))
        .containsExactly(0, WRITER, WRITER, 0);
  }

  @Test
  void aWordOfMixedBytesComesFromNowhere() {
    shadow.store(at, 4, 7, WRITER);
    shadow.store(at + 4, 4, 8, WRITER);
    assertThat(LongStream.of(at, at + 2, at + 4).mapToInt(shadow::wordAt))
        .containsExactly(7, Origin.PLAIN, 8);
    shadow.store(at + 3, 1, 7, WRITER);
    assertThat(shadow.wordAt(at)).isEqualTo(Origin.PLAIN);
  }

  @Test
  void abandonedMemorySaysWhatWasThereUntilItIsWritten() {
    shadow.store(at, 8, 7, WRITER);
    shadow.abandon(at, 4);
    assertThat(shadow.wordAt(at)).isEqualTo(7 | Origin.UNWRITTEN);
    assertThat(shadow.wordAt(at + 4)).isEqualTo(7);
    shadow.store(at, 4, 8, WRITER);
    assertThat(shadow.wordAt(at)).isEqualTo(8);
  }

  @Test
  void onlyAWordWithAnOriginDiesAndItsCopyIsAlive() {
    shadow.store(at, 4, 7, WRITER);
    shadow.killWord(at);
    shadow.killWord(at + 4);
    shadow.copy(at + 8, at, 4, 5);
    assertThat(LongStream.of(at, at + 4, at + 8).mapToInt(shadow::wordAt))
        .containsExactly(7 | Origin.DEAD, Origin.PLAIN, 7);
    assertThat(shadow.writerAt(at + 8)).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"4,0,1,1,2", "0,4,2,3,3"})
  void anOverlappingCopyIsAMemmove(int to, int from, int first, int second, int third) {
    for (int word = 0; word < 3; word++) {
      shadow.store(at + 4 * word, 4, word + 1, WRITER);
    }
    shadow.copy(at + to, at + from, 8, WRITER);
    assertThat(LongStream.of(at, at + 4, at + 8).mapToInt(shadow::wordAt))
        .containsExactly(first, second, third);
  }

  @Test
  void aCopyKeepsOnlyTheUnitsThatItMovesWhole() {
    shadow.store(at, 8, 7, WRITER);
    shadow.copy(at + 17, at + 1, 4, WRITER);
    assertThat(LongStream.of(at + 16, at + 18, at + 20).mapToInt(shadow::originAt))
        .containsExactly(0, 7, 0);
    shadow.copy(at + 17, at, 4, WRITER);
    assertThat(shadow.originAt(at + 18)).isEqualTo(Origin.PLAIN);
  }

  @Test
  void registersDieOneByOneAndZeroHasNoOrigin() {
    shadow.set(Register.ZERO, 7, 0, WRITER);
    shadow.set(Register.L0, 7, 0, WRITER);
    shadow.set(Register.I0, 8, 0, WRITER);
    shadow.kill(1 << Register.L0);
    assertThat(IntStream.of(Register.ZERO, Register.L0, Register.I0).map(shadow::of))
        .containsExactly(Origin.PLAIN, 7 | Origin.DEAD, 8);
  }

  @Test
  void anArgumentKeepsItsOriginAllRoundTheRing() {
    for (int depth = 1; depth <= 9; depth++) {
      shadow.set(Register.O0, depth, 0, WRITER);
      machine.registers().enter(0, 0);
      assertThat(shadow.of(Register.I0)).isEqualTo(depth);
    }
  }
}
