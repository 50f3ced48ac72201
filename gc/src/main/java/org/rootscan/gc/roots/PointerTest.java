package org.rootscan.gc.roots;

/** What the root scan asks of a heap. */
public interface PointerTest {
  /** No word below this is a pointer. */
  long lomem();

  /** No word above this is a pointer. */
  long himem();

  /** Whether a word is exactly the address of a slot, be it free or in use. */
  boolean isPointerToHeap(long word);

  /** The slot that a word points anywhere into, or 0. Slots lie at multiples of their size. */
  default long slotContaining(long word, int slotSize) {
    long slot = word - word % slotSize;
    return isPointerToHeap(slot) ? slot : 0;
  }
}
