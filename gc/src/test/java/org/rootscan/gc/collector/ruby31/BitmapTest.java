package org.rootscan.gc.collector.ruby31;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.gc.Bare;
import org.rootscan.gc.heap.Slots;

class BitmapTest {
  /** Enough to cross several words of bits. */
  private static final int SLOTS = 300;

  @ParameterizedTest
  @MethodSource("org.rootscan.vm.config.Machines#names")
  void eachSlotHasABitOfItsOwn(String machine) {
    Slots slots = new Slots(Bare.machine(machine + ",stack-size=4k").memory());
    List<Long> all = addresses(slots);
    Bitmap bitmap = new Bitmap(slots);
    bitmap.cover(slots.memory().base() + 16384);
    for (long slot : all) {
      bitmap.set(slot);
      bitmap.set(slot);
      assertThat(all.stream().filter(bitmap::get)).containsExactly(slot);

      bitmap.clear(slot);
      bitmap.clear(slot);
      assertThat(all.stream().filter(bitmap::get)).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("org.rootscan.vm.config.Machines#names")
  void bitsSurviveGrowthAndLeadBackToTheirSlots(String machine) {
    Slots slots = new Slots(Bare.machine(machine + ",stack-size=4k").memory());
    Bitmap bitmap = new Bitmap(slots);
    bitmap.cover(slots.memory().base() + 16384);
    List<Long> kept = new ArrayList<>(addresses(slots));
    kept.forEach(bitmap::set);
    Random random = new Random(1);
    for (int i = 0; i < SLOTS / 2; i++) {
      bitmap.clear(kept.remove(random.nextInt(kept.size())));
    }

    long end = slots.memory().base() + 65536;
    long last = (end / slots.size() - 1) * slots.size();
    bitmap.cover(end);
    bitmap.cover(slots.memory().base());
    bitmap.set(last);
    kept.add(last);

    List<Long> found = new ArrayList<>();
    bitmap.drain(found::add);
    assertThat(found).isEqualTo(kept);
    assertThat(kept.stream().filter(bitmap::get)).isEmpty();
  }

  private static List<Long> addresses(Slots slots) {
    long first = (slots.memory().base() + slots.size() - 1) / slots.size();
    return LongStream.range(first, first + SLOTS).map(i -> i * slots.size()).boxed().toList();
  }
}
