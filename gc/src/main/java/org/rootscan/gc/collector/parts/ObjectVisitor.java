package org.rootscan.gc.collector.parts;

import java.util.function.LongConsumer;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.roots.PointerTest;
import org.rootscan.vm.config.Quantity;

/**
 * Is shown the objects that references lead to, however each is held. It passes over immediates and
 * free slots.
 */
public abstract class ObjectVisitor implements EdgeVisitor {
  private final Slots slots;
  private final PointerTest heap;

  protected ObjectVisitor(Slots slots, PointerTest heap) {
    this.slots = slots;
    this.heap = heap;
  }

  public static ObjectVisitor of(Slots slots, PointerTest heap, LongConsumer action) {
    return new ObjectVisitor(slots, heap) {
      @Override
      protected void visit(long object) {
        action.accept(object);
      }
    };
  }

  protected abstract void visit(long object);

  /** Whether a VALUE is an object; a fault if it is nothing at all. */
  protected final boolean isObject(long value) {
    if (Values.isSpecial(value)) {
      return false;
    }
    if (!heap.isPointerToHeap(value)) {
      throw RuntimeFault.HEAP_CORRUPTION.because(
          "the collector was led to " + Quantity.hex(value) + ", which is not a VALUE");
    }
    return slots.has(value, Flags.TYPE);
  }

  @Override
  public final void field(long location) {
    movable(slots.memory().word(location));
  }

  @Override
  public void movable(long value) {
    if (isObject(value)) {
      visit(value);
    }
  }

  @Override
  public void pinned(long value) {
    movable(value);
  }

  @Override
  public final void ambiguous(long slot) {
    pinned(slot);
  }
}
