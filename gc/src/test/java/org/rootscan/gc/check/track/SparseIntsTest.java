package org.rootscan.gc.check.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;

class SparseIntsTest {
  /** The bytes of guest memory that one page stands for. */
  private static final int PAGE = 8192;

  private static final int FLAG = 1 << 29;

  private final MachineSpec spec = Machines.parse("ia64,memory=1m");
  private final long base = spec.base();

  @Property(tries = 30, seed = "1")
  void behavesAsAPlainArray(@ForAll long seed) {
    Random random = new Random(seed);
    SparseInts ints = new SparseInts(spec);
    int[] model = new int[4 * PAGE];
    for (int step = 0; step < 25; step++) {
      // Most ranges start or end on either side of the edge of a page.
      int from = Math.max(0, random.nextInt(4) * PAGE + random.nextInt(-3, 4));
      int length = Math.max(1, random.nextInt(4) * PAGE + random.nextInt(-3, 9));
      int value = random.nextInt(3);
      boolean flagging = random.nextBoolean();
      if (flagging) {
        from &= -2;
        ints.or(base + from, length, FLAG);
      } else {
        ints.fill(base + from, length, value);
      }
      for (int unit = from / 2; unit <= (from + length - 1) / 2; unit++) {
        model[unit] = flagging ? model[unit] | FLAG : value;
      }
      int[] actual = new int[model.length];
      Arrays.setAll(actual, unit -> ints.get(base + 2L * unit + unit % 2));
      assertThat(Arrays.mismatch(actual, model)).isEqualTo(-1);
    }
  }

  @Test
  void aWriteToOneFlaggedPageLeavesTheOthers() {
    SparseInts ints = new SparseInts(spec);
    ints.or(base, 2 * PAGE, FLAG);
    ints.set(base + 10, 7);
    assertThat(ints.get(base + 10)).isEqualTo(7);
    assertThat(ints.get(base + 12)).isEqualTo(FLAG);
    assertThat(ints.get(base + PAGE + 10)).isEqualTo(FLAG);
  }

  @Test
  void coversTwiceTheMemoryAndIsZeroOutside() {
    SparseInts ints = new SparseInts(spec);
    long last = base + 2 * spec.memorySize() - 1;
    ints.set(base, 1);
    ints.set(last, 2);
    assertThat(LongStream.of(base, last).mapToInt(ints::get)).containsExactly(1, 2);
    assertThat(
            LongStream.of(base - 1, last + 1, 0, -1, Long.MIN_VALUE, Long.MAX_VALUE)
                .mapToInt(ints::get))
        .containsOnly(0);
  }

  @Test
  void givesTheWantedAddressesInOrder() {
    SparseInts ints = new SparseInts(spec);
    ints.set(base + 3 * PAGE, 5);
    ints.fill(base + PAGE - 2, 4, 5);
    ints.set(base, 4);
    List<Long> found = new ArrayList<>();
    for (long at = ints.nextWith(1, base, base + 4 * PAGE);
        at < base + 4 * PAGE;
        at = ints.nextWith(1, at + 2, base + 4 * PAGE)) {
      found.add(at);
    }
    assertThat(found).containsExactly(base + PAGE - 2, base + PAGE, base + 3 * PAGE);
  }
}
