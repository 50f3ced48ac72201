package org.rootscan.gc.collector;

import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.machine.Memory;

/** Free slots, linked through their second words. The last pushed is the first used. */
public final class Freelist {
  private final Slots slots;
  private long head;

  // A link that leaves this range was overwritten. Following it would put an object where the
  // collector's side tables do not reach.
  private long low;
  private long high;

  /** An empty list, for slots that all lie in a range. */
  public Freelist(Slots slots, long low, long high) {
    this.slots = slots;
    this.low = low;
    this.high = high;
  }

  /** An empty list, for slots that come from malloc. */
  public Freelist(Environment environment) {
    this(environment.slots(), environment.malloc().start(), Long.MAX_VALUE);
  }

  public boolean isEmpty() {
    return head == 0;
  }

  /**
   * Marks a slot free. Its last three words keep what they held. A sweep does this to every free
   * slot, so it goes by offset, unseen by any watcher.
   */
  public void push(long slot) {
    Memory memory = slots.memory();
    int at = memory.writableWords(slot, 2);
    memory.setWordAt(at, 0);
    memory.setWordAt(at + memory.wordSize(), head);
    head = slot;
  }

  public long pop() {
    long slot = head;
    if (slot < low
        || slot >= high
        || !slots.isAligned(slot)
        || !slots.memory().contains(slot, slots.size())
        || slots.flags(slot) != 0) {
      throw RuntimeFault.HEAP_CORRUPTION.because(
          "the freelist leads to "
              + Quantity.hex(slot)
              + ", which is not a free slot; something wrote to a freed object");
    }
    head = next(slot);
    return slot;
  }

  /** Drops its own slots, and takes all of another list's. */
  public void takeOver(Freelist other) {
    head = other.head;
    low = other.low;
    high = other.high;
    other.head = 0;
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
