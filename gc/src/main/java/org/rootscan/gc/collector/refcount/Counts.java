package org.rootscan.gc.collector.refcount;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.LongConsumer;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.parts.LongStack;
import org.rootscan.gc.collector.parts.Pages;
import org.rootscan.gc.collector.parts.SlotInts;
import org.rootscan.gc.heap.ChildVisitor;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectGraph;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.vm.machine.Memory;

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
  private static final int IN_USE = 1 << 31;

  /** A reconciliation has found no reference to it so far. */
  static final int DEAD = 1 << 30;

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
  private final ObjectGraph graph;
  private final EdgeVisitor decrementer;

  Counts(Environment environment, Pages pages) {
    slots = environment.slots();
    graph = environment.graph();
    decrementer = new ChildVisitor(slots.memory(), this::decrement);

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
  void increment(long value) {
    int state = states.get(value);
    if (state != 0 && (state & MOST) != MOST) {
      states.set(value, state + 1);
    }
  }

  void decrement(long value) {
    int state = states.get(value);
    if ((state & MOST) == 0 || (state & MOST) == MOST) {
      return;
    }
    boolean enters = (state & (MOST | IN_TABLE)) == 1;
    states.set(value, (state - 1) | (enters ? IN_TABLE : 0));
    if (enters) {
      zeros.push(value);
    }
  }

  /** Takes a count from each object that one refers to, unless its references are uncounted. */
  void dropReferencesOf(long object) {
    if (isUncounted(object)) {
      return;
    }
    Memory memory = slots.memory();
    int at = memory.readableWords(object, Field.WORDS_IN_SLOT);
    long flags = memory.wordAt(at);
    if (ObjectGraph.isPlain(flags)) {
      for (int word = 1; word < Field.WORDS_IN_SLOT; word++) {
        decrement(memory.wordAt(at + word * memory.wordSize()));
      }
    } else if ((flags & Flags.TYPE) != 0) {
      graph.traceAll(object, decrementer);
    }
  }

  /** Empties the table, and gives those that still have no count. More may enter meanwhile. */
  void drainZeros(LongConsumer action) {
    for (int i = 0; i < zeros.size(); i++) {
      long object = zeros.get(i);
      int state = states.get(object);
      states.set(object, state & ~IN_TABLE);
      if ((state & MOST) == 0) {
        action.accept(object);
      }
    }
    zeros.clear();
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
    int state = states.get(owner);
    if (state == 0 || (state & UNCOUNTED) != 0) {
      return false;
    }
    long flags = slots.flags(owner);
    boolean never =
        !ObjectGraph.isPlain(flags) && NEVER_COUNTED.contains(slots.typeIn(owner, flags));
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
