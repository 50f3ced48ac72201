package org.rootscan.gc.collector.refcount;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.LongConsumer;
import org.rootscan.gc.collector.parts.LongStack;
import org.rootscan.gc.collector.parts.Pages;
import org.rootscan.gc.collector.parts.SlotInts;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;

/**
 * Each object's count, and the table of those whose count is zero. A zero does not mean that an
 * object is dead, since references from the roots are not counted.
 *
 * <p>Nor are those from an object that can change without saying what it drops: one that is
 * unprotected, or any wrapped struct, since Ruby's barrier reports only what is stored. Such an
 * object is <i>uncounted</i>, and is scanned instead.
 */
final class Counts {
  /** Flags, above the count. */
  static final int IN_USE = 1 << 31;

  static final int MARKED = 1 << 30;
  private static final int UNCOUNTED = 1 << 29;
  private static final int IN_TABLE = 1 << 28;

  /** A count that reaches this sticks, and only a trace can free its object. */
  private static final int MOST = IN_TABLE - 1;

  private static final Set<ObjectType> NEVER_COUNTED =
      EnumSet.of(
          ObjectType.NONE,
          ObjectType.DATA,
          ObjectType.NODE,
          ObjectType.VARMAP,
          ObjectType.SCOPE,
          ObjectType.ICLASS);

  final SlotInts states;
  final LongStack zeros = new LongStack();
  final LongStack uncounted = new LongStack();

  private final Slots slots;
  private final Pages pages;

  Counts(Slots slots, Pages pages) {
    this.slots = slots;
    this.pages = pages;
    states = new SlotInts(slots, pages.origin());
  }

  void add(long object) {
    states.set(object, IN_USE | IN_TABLE);
    zeros.push(object);
  }

  int of(long object) {
    return states.get(object) & MOST;
  }

  /**
   * A word that is no object has no count, so a program that stores rubbish cannot disturb
   * another's.
   */
  private int stateOf(long value) {
    return Values.isSpecial(value) || !pages.isPointerToHeap(value) ? 0 : states.get(value);
  }

  void increment(long value) {
    int state = stateOf(value);
    if (state != 0 && (state & MOST) != MOST) {
      states.set(value, state + 1);
    }
  }

  void decrement(long value) {
    int state = stateOf(value);
    if ((state & MOST) == 0 || (state & MOST) == MOST) {
      return;
    }
    boolean enters = (state & (MOST | IN_TABLE)) == 1;
    states.set(value, (state - 1) | (enters ? IN_TABLE : 0));
    if (enters) {
      zeros.push(value);
    }
  }

  /** Empties the table, and gives those that still have no count. More may enter meanwhile. */
  void drainZeros(LongConsumer action) {
    zeros.drain(
        object -> {
          states.remove(object, IN_TABLE);
          if (of(object) == 0) {
            action.accept(object);
          }
        });
  }

  boolean isInTable(long object) {
    return states.has(object, IN_TABLE);
  }

  boolean isUncounted(long object) {
    return states.has(object, UNCOUNTED);
  }

  /**
   * Whether the references in an object are counted. Its type is first known when its class is
   * stored, before any of them is.
   */
  boolean counts(long owner) {
    int state = stateOf(owner);
    if (state == 0 || (state & UNCOUNTED) != 0) {
      return false;
    }
    boolean never = NEVER_COUNTED.contains(slots.typeOf(owner));
    if (never) {
      stopCounting(owner);
    }
    return !never;
  }

  void stopCounting(long object) {
    states.add(object, UNCOUNTED);
    uncounted.push(object);
  }

  /** Forgets the dead, before their slots can be used again. */
  void forget(LongStack dead) {
    for (int i = 0; i < dead.size(); i++) {
      states.set(dead.get(i), 0);
    }
    zeros.retain(object -> states.get(object) != 0);
    uncounted.retain(object -> states.get(object) != 0);
  }
}
