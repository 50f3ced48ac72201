package org.rootscan.gc.collector.ruby18;

import java.util.Arrays;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Mutator;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectGraph;
import org.rootscan.gc.heap.ObjectLayout;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;
import org.rootscan.vm.machine.Memory;

/**
 * Marks by recursion, within limits.
 *
 * <p>Recursion is fast but the machine stack is finite. An object that is too deep is marked and
 * put on a small mark stack, to have its children marked later. When that stack is full the object
 * is not recorded at all, and a walk over the whole heap finds it again: it is one of those that
 * are marked.
 */
final class Marker {
  /**
   * A dmark starts again at level 0, so in Ruby only the machine stack bounds a chain of wrapped
   * structs. Here the recursion is on the host's stack, which needs a bound of its own.
   */
  private static final int MOST_NESTING = 10_000;

  private static final int NO_SLOT = -1;

  private final Memory memory;
  private final Slots slots;
  private final ObjectGraph graph;
  private final Mutator mutator;
  private final HeapTable heaps;
  private final int levelMax;

  /** A visitor for each depth of recursion, from the roots at 0 to the first that is too deep. */
  private final Level[] levels;

  private final long[] markStack;
  private int depth;
  private boolean overflowed;

  /** The class of the latest object, which the next is likely to share. */
  private long markedClass;

  private int nesting;
  private long marked;
  private long rescans;

  Marker(Environment environment, HeapTable heaps) {
    this.heaps = heaps;
    memory = environment.memory();
    slots = environment.slots();
    graph = environment.graph();
    mutator = environment.mutator();
    levelMax = (int) environment.settings().number(Ruby18Type.LEVEL_MAX);
    markStack = new long[(int) environment.settings().number(Ruby18Type.MARK_STACK)];
    levels = new Level[levelMax + 2];
    for (int level = 0; level < levels.length; level++) {
      levels[level] = new Level(level);
    }
  }

  /** Marks everything that the roots lead to, and returns how many objects that is. */
  long markFromRoots() {
    marked = 0;
    markedClass = 0;
    emptyMarkStack();
    mutator.scanRoots(levels[0]);
    do {
      drain();
      mutator.markLate(object -> slots.has(object, Flags.MARK), levels[0]);
    } while (depth > 0);
    return marked;
  }

  /** How often the mark stack has overflowed and the heap has been walked. */
  long rescans() {
    return rescans;
  }

  private void mark(long value, int level) {
    int slot = setMark(value);
    if (slot == NO_SLOT) {
      return;
    }
    if (level > levelMax
        || (level == 0 && (nesting > MOST_NESTING || mutator.isStackNearlyFull()))) {
      defer(value);
    } else {
      nesting++;
      markChildren(value, slot, level + 1);
      nesting--;
    }
  }

  /** A tail is followed in a loop, so a chain of them costs no depth. */
  private void markChildren(long object, int slot, int level) {
    long current = object;
    for (int at = slot; at != NO_SLOT; at = setMark(current)) {
      int layout = ObjectLayout.of(memory.wordAt(at));
      if (ObjectLayout.isAllInSlot(layout)) {
        // Most objects need no more than this, and no visitor.
        for (int word = 1; layout >> word != 0; word++) {
          long child = memory.wordAt(at + word * memory.wordSize());
          if (ObjectLayout.refersBy(layout, word)
              && !Values.isSpecial(child)
              && child != markedClass) {
            mark(child, level);
            markedClass = word == 1 ? child : markedClass;
          }
        }
        return;
      }
      long tail = graph.trace(current, levels[level]);
      current = tail == ObjectGraph.NO_TAIL ? Values.NIL : memory.word(tail);
    }
  }

  /**
   * Returns the offset of the slot in memory; or {@link #NO_SLOT} for what needs no marking: an
   * immediate, a free slot or a marked object.
   */
  private int setMark(long value) {
    if (Values.isSpecial(value)) {
      return NO_SLOT;
    }
    int slot = slotOf(value);
    long flags = memory.wordAt(slot);
    if (flags == 0 || (flags & Flags.MARK) != 0) {
      return NO_SLOT;
    }
    memory.setWordAt(slot, flags | Flags.MARK);
    marked++;
    return slot;
  }

  private int slotOf(long object) {
    return memory.writableWords(object, Field.WORDS_IN_SLOT);
  }

  private void defer(long object) {
    if (depth == markStack.length) {
      overflowed = true;
    } else {
      markStack[depth++] = object;
    }
  }

  private void drain() {
    while (depth > 0) {
      if (overflowed) {
        markAll();
      } else {
        markRest();
      }
    }
  }

  /** {@code gc_mark_rest}: starts again at level 0 from each deferred object, the last first. */
  private void markRest() {
    long[] deferred = Arrays.copyOf(markStack, depth);
    emptyMarkStack();
    for (int i = deferred.length - 1; i >= 0; i--) {
      markChildren(deferred[i], slotOf(deferred[i]), 0);
    }
  }

  /** {@code gc_mark_all}: despite its name it marks only the children of what is marked already. */
  private void markAll() {
    rescans++;
    emptyMarkStack();
    heaps.forEachSlot(
        slot -> {
          long flags = slots.flags(slot);
          if ((flags & Flags.MARK) != 0 && flags != Flags.MARK) {
            markChildren(slot, slotOf(slot), 0);
          }
        });
  }

  private void emptyMarkStack() {
    depth = 0;
    overflowed = false;
  }

  /** Marks what it is shown at one depth. Nothing moves, so all references are alike to it. */
  private final class Level implements EdgeVisitor {
    private final int level;

    Level(int level) {
      this.level = level;
    }

    @Override
    public void field(long location) {
      mark(memory.word(location), level);
    }

    @Override
    public void pinned(long value) {
      mark(value, level);
    }

    @Override
    public EdgeVisitor restarted() {
      return levels[0];
    }

    @Override
    public void ambiguous(long slot) {
      mark(slot, level);
    }
  }
}
