package org.rootscan.gc.collector.mark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.gc.Bare;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;

class SlotStatesTest {
  @ParameterizedTest
  @MethodSource("org.rootscan.vm.config.Machines#names")
  void onlyTheExactAddressOfAnObjectHasAState(String machine) {
    Slots slots = new Slots(Bare.machine(machine + ",stack-size=4k").memory());
    SlotStates states = new SlotStates(slots, slots.memory().base());
    long object = states.origin + 1000L * slots.size();
    for (long slot = states.origin; slot <= 2 * object - states.origin; slot += slots.size()) {
      states.add(slot);
    }
    for (long word = object - 200; word < object + 200; word++) {
      assertThat(states.of(word)).isEqualTo(word % slots.size() == 0 ? SlotStates.IN_USE : 0);
    }
    for (long word :
        new long[] {
          0,
          Values.NIL,
          -1,
          states.origin - slots.size(),
          object + (5L << 32),
          object + (1L << 31),
          object + Long.MIN_VALUE
        }) {
      assertThat(states.of(word)).isZero();
    }
  }

  @Test
  void countingAndClearingKeepToTheirRun() {
    Slots slots = new Slots(Bare.machine("x86,stack-size=4k").memory());
    SlotStates states = new SlotStates(slots, slots.memory().base());
    LongUnaryOperator slot = number -> states.origin + number * slots.size();
    for (int i = 0; i < 100; i++) {
      states.add(slot.applyAsLong(i));
      states.set(
          slot.applyAsLong(i), SlotStates.IN_USE | SlotStates.MARKED | (i % 2 == 0 ? 0x80 : 0));
    }
    assertThat(states.count(slot.applyAsLong(3), slot.applyAsLong(30), SlotStates.MARKED, 0x80))
        .isEqualTo(13);
    states.clear(slot.applyAsLong(3), slot.applyAsLong(30), SlotStates.MARKED | 0x80);
    assertThat(
            states.count(
                slot.applyAsLong(0), slot.applyAsLong(100), SlotStates.MARKED, SlotStates.MARKED))
        .isEqualTo(73);
    assertThat(
            states.count(
                slot.applyAsLong(0), slot.applyAsLong(100), SlotStates.IN_USE, SlotStates.IN_USE))
        .isEqualTo(100);
  }
}
