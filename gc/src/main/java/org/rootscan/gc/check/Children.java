package org.rootscan.gc.check;

import java.util.function.LongConsumer;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.vm.machine.Memory;

/** Gives the objects that a trace or a scan of the roots finds, however each is held. */
public final class Children implements EdgeVisitor {
  private final Memory memory;
  private final LongConsumer action;

  public Children(Memory memory, LongConsumer action) {
    this.memory = memory;
    this.action = action;
  }

  public static void forEach(ObjectSpace space, long parent, LongConsumer action) {
    space.graph().traceAll(parent, new Children(space.memory(), action));
  }

  static boolean include(ObjectSpace space, long parent, long child) {
    boolean[] found = {false};
    forEach(space, parent, value -> found[0] |= value == child);
    return found[0];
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
