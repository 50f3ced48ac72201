package org.rootscan.gc.collector.parts;

import java.util.function.LongUnaryOperator;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.vm.machine.Memory;

/**
 * Rewrites the references that it is shown, after objects have moved. A wrapped struct runs its
 * dcompact for it.
 */
public record ReferenceUpdater(Memory memory, LongUnaryOperator location) implements EdgeVisitor {
  @Override
  public boolean isUpdating() {
    return true;
  }

  @Override
  public void field(long address) {
    memory.setWord(address, location.applyAsLong(memory.word(address)));
  }

  @Override
  public void pinned(long value) {}

  @Override
  public void ambiguous(long slot) {}
}
