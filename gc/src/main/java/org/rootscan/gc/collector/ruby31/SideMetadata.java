package org.rootscan.gc.collector.ruby31;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.rootscan.gc.collector.Trait;
import org.rootscan.gc.heap.Slots;

/**
 * All that the collector knows of each slot.
 *
 * <p>White is unmarked, grey is marked with the marking bit, and black is marked without it. An
 * object's age is the collections it has survived, and at 3 it is old.
 */
final class SideMetadata {
  final Bitmap mark;

  /** Grey, during incremental marking. At other times this is the remembered set. */
  final Bitmap marking;

  /** Survives minor collections: old, or unprotected and referred to by something old. */
  final Bitmap uncollectible;

  /** May be stored into without the write barrier, and so never ages. */
  final Bitmap unprotected;

  final Bitmap pinned;
  final Bitmap ageOne;
  final Bitmap ageTwo;
  final Bitmap old;
  final Bitmap hasId;

  private final List<Bitmap> all;

  SideMetadata(Slots slots) {
    mark = new Bitmap(slots);
    marking = new Bitmap(slots);
    uncollectible = new Bitmap(slots);
    unprotected = new Bitmap(slots);
    pinned = new Bitmap(slots);
    ageOne = new Bitmap(slots);
    ageTwo = new Bitmap(slots);
    old = new Bitmap(slots);
    hasId = new Bitmap(slots);
    all = List.of(mark, marking, uncollectible, unprotected, pinned, ageOne, ageTwo, old, hasId);
  }

  void cover(Page page) {
    all.forEach(bitmap -> bitmap.cover(page.base + Page.SIZE));
  }

  boolean isBlack(long object) {
    return mark.get(object) && !marking.get(object);
  }

  Set<Trait> traitsOf(long object) {
    Set<Trait> traits = EnumSet.allOf(Trait.class);
    traits.removeIf(
        trait ->
            switch (trait) {
              case WB_PROTECTED -> unprotected.get(object);
              case OLD -> !old.get(object);
              case PINNED -> !pinned.get(object);
            });
    return traits;
  }

  /** One more collection survived. */
  void age(long object) {
    (ageTwo.get(object) ? old : ageOne.get(object) ? ageTwo : ageOne).set(object);
  }

  void resetAge(long object) {
    ageOne.clear(object);
    ageTwo.clear(object);
    old.clear(object);
  }

  /** Makes what is marked and old uncollectible, and returns how many those are. */
  long settleOld() {
    long count = 0;
    for (int i = 0; i < old.words.length; i++) {
      long living = old.words[i] & mark.words[i];
      uncollectible.words[i] |= living;
      count += Long.bitCount(living);
    }
    return count;
  }

  /**
   * Forgets a swept page's dead, and leaves marked only what the next minor collection must not
   * free.
   */
  void afterSweep(Page page) {
    for (int i = mark.wordOf(page.base); i < mark.wordOf(page.base + Page.SIZE); i++) {
      long living = mark.words[i];
      unprotected.words[i] &= living;
      ageOne.words[i] &= living;
      ageTwo.words[i] &= living;
      old.words[i] &= living;
      mark.words[i] = uncollectible.words[i];
    }
  }

  void move(long from, long to) {
    for (Bitmap bitmap : all) {
      if (bitmap.get(from)) {
        bitmap.clear(from);
        bitmap.set(to);
      }
    }
  }
}
