package org.rootscan.gc.collector.ruby31;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.rootscan.gc.collector.Trait;
import org.rootscan.gc.collector.mark.MarkRule;
import org.rootscan.gc.collector.mark.SlotStates;
import org.rootscan.gc.heap.Slots;

/**
 * All that the collector knows of each slot.
 *
 * <p>White is unmarked, grey is marked with the marking bit, and black is marked without it. An
 * object's age is the collections it has survived, and at 3 it is old. What the mark loop reads is
 * one byte of state, and the rest are bitmaps.
 */
final class SideMetadata {
  static final int OLD = SlotStates.OLD;
  static final int MARKED = SlotStates.MARKED;

  /** Survives minor collections: old, or unprotected and referred to by something old. */
  static final int UNCOLLECTIBLE = SlotStates.FIRST_OWN;

  /** May be stored into without the write barrier, and so never ages. */
  static final int UNPROTECTED = UNCOLLECTIBLE << 1;

  /**
   * Has been scanned by the {@link Marker} itself in this collection, so that its dmark has run.
   */
  static final int SCANNED = UNPROTECTED << 1;

  private static final int AGE_ONE = SCANNED << 1;
  private static final int AGE_TWO = AGE_ONE << 1;
  static final int AGE = AGE_ONE | AGE_TWO | OLD;

  static final MarkRule AGEING = SideMetadata::afterReference;

  final SlotStates states;

  /** Grey, during incremental marking. At other times this is the remembered set. */
  final Bitmap marking;

  final Bitmap pinned;
  final Bitmap hasId;

  SideMetadata(Slots slots) {
    states = new SlotStates(slots, slots.memory().base());
    marking = new Bitmap(slots);
    pinned = new Bitmap(slots);
    hasId = new Bitmap(slots);
  }

  /**
   * The {@link MarkRule}. An object ages when it is first marked. An old object may point at a
   * young one only while it is remembered, so its child is promoted, or if that is unprotected is
   * made uncollectible.
   */
  static int afterReference(int state, boolean parentIsOld) {
    if ((state & UNPROTECTED) != 0) {
      return state | MARKED | (parentIsOld ? UNCOLLECTIBLE : 0);
    }
    boolean first = (state & MARKED) == 0;
    if (parentIsOld || (state & OLD) != 0 || (first && (state & AGE_TWO) != 0)) {
      return promoted(state);
    }
    return first ? state | MARKED | ((state & AGE_ONE) != 0 ? AGE_TWO : AGE_ONE) : state;
  }

  static int promoted(int state) {
    return state | MARKED | AGE | UNCOLLECTIBLE;
  }

  void cover(Page page) {
    states.cover(page.end);
    for (Bitmap bitmap : List.of(marking, pinned, hasId)) {
      bitmap.cover(page.base + Page.SIZE);
    }
  }

  boolean isMarked(long word) {
    return states.has(word, MARKED);
  }

  boolean isOld(long word) {
    return states.has(word, OLD);
  }

  boolean isUncollectible(long word) {
    return states.has(word, UNCOLLECTIBLE);
  }

  boolean isUnprotected(long word) {
    return states.has(word, UNPROTECTED);
  }

  boolean isBlack(long object) {
    return isMarked(object) && !marking.get(object);
  }

  Set<Trait> traitsOf(long object) {
    Set<Trait> traits = EnumSet.allOf(Trait.class);
    traits.removeIf(
        trait ->
            switch (trait) {
              case WB_PROTECTED -> isUnprotected(object);
              case OLD -> !isOld(object);
              case PINNED -> !pinned.get(object);
            });
    return traits;
  }

  /** How many objects on some pages have both of two bits. */
  long count(List<Page> pages, int bit, int other) {
    long count = 0;
    for (Page page : pages) {
      count += states.count(page.start, page.end, bit, other);
    }
    return count;
  }

  /** A survivor stays marked only if the next minor collection must not free it. */
  static int afterSweep(int state) {
    return state & ~((state & UNCOLLECTIBLE) != 0 ? SCANNED : SCANNED | MARKED);
  }

  void move(long from, long to) {
    states.set(to, states.of(from));
    states.set(from, 0);
    for (Bitmap bitmap : List.of(marking, pinned, hasId)) {
      if (bitmap.get(from)) {
        bitmap.clear(from);
        bitmap.set(to);
      }
    }
  }
}
