package org.rootscan.gc.heap;

import java.util.function.LongConsumer;
import org.rootscan.vm.machine.Memory;

/** Gives the objects that a trace or a scan of the roots finds, however each is held. */
public final class ChildVisitor implements EdgeVisitor {
  private final Memory memory;
  private final LongConsumer action;

  public ChildVisitor(Memory memory, LongConsumer action) {
    this.memory = memory;
    this.action = action;
  }

  @Override
  public void field(long location) {
    pinned(memory.word(location));
  }

  @Override
  public void pinned(long value) {
    if (!Values.isSpecial(value)) {
      action.accept(value);
    }
  }

  @Override
  public void ambiguous(long slot) {
    action.accept(slot);
  }
}
