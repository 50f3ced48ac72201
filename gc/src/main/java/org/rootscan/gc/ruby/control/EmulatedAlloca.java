package org.rootscan.gc.ruby.control;

import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;
import org.rootscan.vm.machine.StackArea;
import org.rootscan.vm.machine.WindowRing;

/**
 * The {@code alloca} that Ruby brought for machines without one. It takes malloc'd blocks that the
 * scan never sees, and frees a block when it is next called from a shallower frame.
 *
 * <p>A block starts with the next block and the depth that it was made at.
 */
final class EmulatedAlloca {
  private final ObjectSpace space;
  private final Machine machine;
  private final Jumps jumps;

  EmulatedAlloca(ObjectSpace space, Jumps jumps) {
    this.space = space;
    this.jumps = jumps;

    machine = space.machine();
  }

  long allocate(long bytes) {

    freeAbandoned();
    if (bytes == 0) {
      return 0;
    }
    Memory memory = space.memory();
    long header = 2L * memory.wordSize();
    long block = space.xmalloc().allocate(bytes < 0 ? bytes : bytes + header);
    memory.setWord(block, jumps.state().allocaBlock);
    memory.setWord(block + memory.wordSize(), depth());
    jumps.state().allocaBlock = block;
    return block + header;
  }

  /**
   * Frees the blocks of frames that are deeper than the running function's. A collection does this
   * too.
   */
  void freeAbandoned() {
    freeDeeperThan(space, jumps.state(), depth());
  }

  static void freeAll(ObjectSpace space, ThreadState state) {
    freeDeeperThan(space, state, -1);
  }

  private static void freeDeeperThan(ObjectSpace space, ThreadState state, long depth) {
    Memory memory = space.memory();
    while (state.allocaBlock != 0 && memory.word(state.allocaBlock + memory.wordSize()) > depth) {
      long block = state.allocaBlock;
      state.allocaBlock = memory.word(block);
      space.xmalloc().free(block);
    }
  }

  /** With a backing store a call may use no memory stack at all, so its windows count too. */
  private long depth() {
    StackArea area = machine.stack().area();
    long windows =
        machine.spec().registers() == MachineSpec.Registers.BACKING_STORE
            ? ((WindowRing) machine.registers()).spillAddress(0, 0) - area.backingLow()
            : 0;
    return Math.abs(machine.cpu().fp() - area.base(machine.spec())) + windows;
  }
}
