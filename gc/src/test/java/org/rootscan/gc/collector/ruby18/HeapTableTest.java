package org.rootscan.gc.collector.ruby18;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.gc.Bare;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.libc.Libc;
import org.rootscan.gc.ruby.space.ObjectSpace;

class HeapTableTest {
  @ParameterizedTest
  @ValueSource(strings = {"x86", "x86-64", "m68k", "ia64"})
  void thePointerTestAtItsEdges(String machine) {
    ObjectSpace space =
        new ObjectSpace(
            new Libc(Bare.machine(machine), Console.silent()),
            Collectors.parse("ruby18,heap-min-slots=100,free-min=10"));
    HeapTable table = (HeapTable) space.collector().pointerTest();
    int word = space.memory().wordSize();
    int slot = 5 * word;
    long object = space.newObject(ObjectType.FLOAT, 0);
    long between = (space.malloc().allocate(1000) / slot + 2) * slot;
    table.addHeap();
    Heap first = table.heaps().get(0);
    Heap second = table.heaps().get(1);

    assertThat(object).isEqualTo(first.end() - slot);
    assertThat(second.slots()).isBetween(180, 182);
    assertThat(between).isBetween(first.end(), second.start());
    assertThat(List.of(table.lomem(), table.himem())).containsExactly(first.start(), second.end());
    long freeSlot = object - slot;
    assertThat(List.of(object, freeSlot, table.lomem(), second.start(), table.himem() - slot))
        .allMatch(table::isPointerToHeap);
    assertThat(
            List.of(
                0L,
                Values.NIL,
                Values.TRUE,
                Values.fixnum(object / 2),
                Values.symbol(object >> 8),
                -1L,
                Long.MIN_VALUE,
                table.lomem() - slot,
                table.himem(),
                first.end(),
                between,
                object + 1,
                object - 1,
                object + word,
                object - word))
        .noneMatch(table::isPointerToHeap);

    space.keep(freeSlot);
    space.collect(Trigger.CAPI);
    assertThat(space.isLive(object)).isTrue();
    assertThat(space.isLive(freeSlot)).isFalse();
    assertThat(table.heaps()).containsExactly(first);
    assertThat(table.himem()).isEqualTo(second.end());
    assertThat(table.isPointerToHeap(second.start())).isFalse();
  }
}
