package org.rootscan.gc.collector;

import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.RuntimeFault;
import org.rootscan.gc.heap.Slots;
import org.rootscan.vm.config.Quantity;

/** Free slots, linked through their second words. The last pushed is the first used. */
public final class Freelist {
  private final Slots slots;
  private long head;

  public Freelist(Slots slots) {
    this.slots = slots;
  }

  public boolean isEmpty() {
    return head == 0;
  }

  /** Marks a slot free. Its last three words keep what they held. */
  public void push(long slot) {
    slots.setFlags(slot, 0);
    slots.set(slot, Field.RBASIC_KLASS, head);
    head = slot;
  }

  public long pop() {
    long slot = head;
    if (!slots.memory().contains(slot, slots.size()) || slots.flags(slot) != 0) {
      throw RuntimeFault.HEAP_CORRUPTION.because(
          "the freelist leads to "
              + Quantity.hex(slot)
              + ", which is not a free slot; something wrote to a freed object");
    }
    head = next(slot);
    return slot;
  }

  public long head() {
    return head;
  }

  public long next(long slot) {
    return slots.get(slot, Field.RBASIC_KLASS);
  }

  /** Drops every slot that was pushed after this one was the head; with 0, all of them. */
  public void cutBackTo(long earlierHead) {
    head = earlierHead;
  }
}
