package org.rootscan.gc.collector.ruby18;

import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.RuntimeFault;
import org.rootscan.gc.heap.Slots;
import org.rootscan.vm.config.Quantity;

/**
 * The free slots of all heaps, linked through their second words. The last pushed is the first
 * used.
 */
final class Freelist {
  private final Slots slots;
  private long head;

  Freelist(Slots slots) {
    this.slots = slots;
  }

  boolean isEmpty() {
    return head == 0;
  }

  /** Marks a slot free. Its last three words keep what they held. */
  void push(long slot) {
    slots.setFlags(slot, 0);
    slots.set(slot, Field.RBASIC_KLASS, head);
    head = slot;
  }

  long pop() {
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

  long head() {
    return head;
  }

  long next(long slot) {
    return slots.get(slot, Field.RBASIC_KLASS);
  }

  /** Drops every slot that was pushed after this one was the head; with 0, all of them. */
  void cutBackTo(long earlierHead) {
    head = earlierHead;
  }
}
