package org.rootscan.gc.libc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.rootscan.gc.Bare;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

class MallocTest {
  private record Block(long address, int size, int fill) {}

  @Property(tries = 40, seed = "1")
  void blocksNeverOverlapAndAllMemoryComesBack(@ForAll long seed, @ForAll boolean wide) {
    Machine machine = Bare.machine((wide ? "ia64" : "m68k") + ",stack-size=4k,memory=1m");
    Memory memory = machine.memory();
    Malloc malloc = new Malloc(memory, machine.map().free());
    Random random = new Random(seed);
    List<Block> blocks = new ArrayList<>();
    for (int step = 0; step < 1500; step++) {
      int size = random.nextInt(1 << random.nextInt(17));
      int choice = blocks.isEmpty() ? 0 : random.nextInt(5);
      long address =
          choice == 0 ? malloc.allocate(size) : choice == 1 ? malloc.allocateAligned(size, 256) : 0;
      assertThat(address % (choice == 1 ? 256 : 2L * memory.wordSize())).isZero();
      if (choice > 1) {
        Block old = blocks.remove(random.nextInt(blocks.size()));
        address = choice == 2 ? malloc.reallocate(old.address(), size) : 0;
        byte[] expected = new byte[address == 0 ? old.size() : Math.min(size, old.size())];
        Arrays.fill(expected, (byte) old.fill());
        assertThat(
                Arrays.mismatch(
                    memory.readBytes(address == 0 ? old.address() : address, expected.length),
                    expected))
            .isEqualTo(-1);
        if (address == 0) {
          malloc.free(old.address());
        }
      }
      if (address != 0) {
        memory.fill(address, size, step);
        blocks.add(new Block(address, size, step));
      }
      malloc.verify();
    }
    blocks.forEach(block -> malloc.free(block.address()));
    assertThat(malloc.bytesInUse()).isZero();
    assertThat(malloc.allocate(800_000)).isEqualTo(machine.map().free() + 2L * memory.wordSize());
  }

  @Test
  void aFreedBlockKeepsItsContentsAndAnOverrunIsFound() {
    Machine machine = Bare.machine("x86");
    Malloc malloc = new Malloc(machine.memory(), machine.map().free());
    long first = malloc.allocate(64);
    long second = malloc.allocate(64);
    malloc.allocate(64);
    machine.memory().setWord(second + 32, 77);
    malloc.free(second);
    assertThat(machine.memory().word(second + 32)).isEqualTo(77);
    machine.memory().fill(first, 68, 1);
    assertThatThrownBy(() -> malloc.allocate(64))
        .isInstanceOf(Fault.class)
        .hasMessageContaining("overwritten");
  }
}
