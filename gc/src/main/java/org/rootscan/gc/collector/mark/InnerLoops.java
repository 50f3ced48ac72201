package org.rootscan.gc.collector.mark;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.ObjectGraph;
import org.rootscan.gc.heap.ObjectLayout;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.StTableLayout;
import org.rootscan.gc.heap.Values;
import org.rootscan.vm.machine.Memory;

/**
 * The loops that read objects and mark their references.
 *
 * <p>This class is only ever used through the copies that {@link LoopConstants} makes, so it can
 * have no lambda and no nested class. Its loops call nothing that the JIT will not inline, since
 * one call, however rare, costs them their registers.
 */
final class InnerLoops extends MarkLoop {
  private static final LoopConstants CONSTANTS = LoopConstants.of(MethodHandles.lookup());
  private static final int WORD = CONSTANTS.wordSize();
  private static final int WORD_SHIFT = Integer.numberOfTrailingZeros(WORD);
  private static final boolean BIG_ENDIAN = CONSTANTS.bigEndian();
  private static final long BASE = CONSTANTS.base();
  private static final long ORIGIN = CONSTANTS.origin();
  private static final boolean DIRECT = CONSTANTS.direct();
  private static final boolean PARALLEL = CONSTANTS.parallel();
  private static final byte[] TRANSITIONS = CONSTANTS.transitions();
  private static final VarHandle STATES = MethodHandles.arrayElementVarHandle(byte[].class);

  /** A run of up to so many references is marked along with its object. */
  private static final int SHORT_RUN = 16;

  /** Added to the owner of a chain whose keys are references too. */
  private static final int WITH_KEYS = 2;

  private static final int NONE = -1;

  /**
   * So many containers are opened together: enough to overlap their misses, and few enough to stay
   * in the cache.
   */
  private static final int MOST_CONTAINERS = 16;

  private static final long CACHE_LINE = 64;

  private static final int MOST_REFERENCES = Field.WORDS_IN_SLOT + SHORT_RUN;

  private final Memory memory;
  private final Slots slots;
  private final ObjectGraph graph;
  private final StTableLayout tables;
  private final SlotStates slotStates;
  private final int[] batch = new int[BATCH];

  /** The words that were loaded early go here, so that the JIT cannot drop the loads. */
  @SuppressWarnings("UnusedVariable")
  private long touched;

  InnerLoops(Environment environment, SlotStates states) {
    super(WORD);
    slotStates = states;
    memory = environment.memory();
    slots = environment.slots();
    graph = environment.graph();
    tables = new StTableLayout(memory);
  }

  @Override
  void scanDepthFirst() {
    scan(false, SLICE);
  }

  @Override
  void scanBatch() {
    byte[] bytes = memory.bytes();
    objects.size -= BATCH;
    System.arraycopy(objects.items, objects.size, batch, 0, BATCH);
    int sum = 0;
    for (int entry : batch) {
      sum += bytes[slotOf(entry)] + bytes[slotOf(entry) + Field.WORDS_IN_SLOT * WORD - 1];
    }
    for (int entry : batch) {
      long flags = word(bytes, slotOf(entry));
      if ((ObjectLayout.of(flags) & ObjectLayout.RUN) != 0) {
        sum += touch(bytes, runOf(entry, bytes));
      }
    }
    touched += sum;
    scan(true, BATCH);
  }

  /**
   * The object to scan next stays in a local. So does the last class, since neighbours often share
   * one.
   */
  private void scan(boolean batched, int most) {
    reserve(most * MOST_REFERENCES);
    containers.reserve(most);
    scanned += most;
    byte[] bytes = memory.bytes();
    byte[] states = slotStates.bytes;
    int[] stack = objects.items;
    int top = objects.size;
    int next = NONE;
    long lastClass = 0;
    int left = most;
    do {
      int entry = batched ? batch[left - 1] : next != NONE ? next : stack[--top];
      if (batched && next != NONE) {
        stack[top++] = next;
      }
      next = NONE;
      int layout = ObjectLayout.of(word(bytes, slotOf(entry)));
      if (layout == ObjectLayout.IRREGULAR) {
        deferred.pushReserved(entry);
        continue;
      }
      if (classOf(entry, bytes) != lastClass) {
        if (hasSettledClass(entry, bytes, states)) {
          lastClass = classOf(entry, bytes);
        } else {
          top = push(mark(word(bytes, slotOf(entry) + WORD), entry, states), stack, top);
        }
      }
      if (ObjectLayout.refersBy(layout, 4)) {
        next = mark(word(bytes, slotOf(entry) + 4 * WORD), entry, states);
      }
      if (ObjectLayout.refersBy(layout, 3)) {
        int child = mark(word(bytes, slotOf(entry) + 3 * WORD), entry, states);
        if (child != NONE) {
          if (next != NONE) {
            stack[top++] = farther(entry, child, next);
            child ^= next ^ stack[top - 1];
          }
          next = child;
        }
      }
      if (ObjectLayout.refersBy(layout, 2)) {
        int child = mark(word(bytes, slotOf(entry) + 2 * WORD), entry, states);
        if (child != NONE) {
          if (next != NONE) {
            stack[top++] = farther(entry, child, next);
            child ^= next ^ stack[top - 1];
          }
          next = child;
        }
      }
      if (layout >= ObjectLayout.RUN) {
        long length = word(bytes, slotOf(entry) + ObjectLayout.RUN_LENGTH * WORD);
        int run =
            layout < ObjectLayout.TABLE && length <= SHORT_RUN
                ? offsetOf(runOf(entry, bytes), length, bytes)
                : -1;
        if (run < 0) {
          containers.pushReserved(entry);
          if (containers.size >= MOST_CONTAINERS && !batched) {
            left--;
            break;
          }
          continue;
        }
        for (int at = run + ((int) length - 1) * WORD; at >= run; at -= WORD) {
          top = pushUnlessLeaf(mark(word(bytes, at), entry, states), bytes, states, stack, top);
        }
      }
    } while (--left > 0 && (batched || next != NONE || top > 0));
    objects.size = push(next, stack, top);
    scanned -= left;
  }

  /** The class word, told apart by whether the object is old. */
  private long classOf(int entry, byte[] bytes) {
    return 2 * word(bytes, slotOf(entry) + WORD) + (entry & SlotStates.OLD);
  }

  /** Whether following an object's reference to its class would change nothing. */
  private boolean hasSettledClass(int entry, byte[] bytes, byte[] states) {
    return transition(stateOf(word(bytes, slotOf(entry) + WORD), states), entry)
        == LoopConstants.UNCHANGED;
  }

  private static int stateOf(long value, byte[] states) {
    int index = indexOf(value);
    return index >= 0 && index < states.length ? states[index] & 0xff : 0;
  }

  private static int transition(int state, int parent) {
    return TRANSITIONS[2 * state + (parent & SlotStates.OLD)];
  }

  private long runOf(int entry, byte[] bytes) {
    return word(bytes, slotOf(entry) + ObjectLayout.runWord(word(bytes, slotOf(entry))) * WORD);
  }

  /**
   * The nearer child goes next. A tree is then read in the order of its addresses, whether it was
   * built from its root or from its leaves.
   */
  private static int farther(int parent, int one, int other) {
    return Math.abs(one - parent) > Math.abs(other - parent) ? one : other;
  }

  private static int push(int entry, int[] stack, int top) {
    if (entry == NONE) {
      return top;
    }
    stack[top] = entry;
    return top + 1;
  }

  /**
   * Most objects in a real heap are leaves, such as Strings, and most leaves have the class of the
   * last.
   */
  private int pushUnlessLeaf(int entry, byte[] bytes, byte[] states, int[] stack, int top) {
    if (entry == NONE) {
      return top;
    }
    if (!isLeaf(slotOf(entry), bytes)) {
      return push(entry, stack, top);
    }
    if (classOf(entry, bytes) != leafClass) {
      if (!hasSettledClass(entry, bytes, states)) {
        return push(entry, stack, top);
      }
      leafClass = classOf(entry, bytes);
    }
    scanned++;
    return top;
  }

  /** Whether an object refers to nothing but its class. */
  private static boolean isLeaf(int object, byte[] bytes) {
    int layout = ObjectLayout.of(word(bytes, object));
    return layout == ObjectLayout.CLASS_ONLY
        || (layout == ObjectLayout.WHOLE_SLOT
            && Values.isSpecial(word(bytes, object + 2 * WORD))
            && Values.isSpecial(word(bytes, object + 3 * WORD))
            && Values.isSpecial(word(bytes, object + 4 * WORD)));
  }

  private static int indexOf(long value) {
    return Slots.index(value - ORIGIN, WORD_SHIFT);
  }

  /**
   * Follows one reference of the object with this entry. Returns the entry of the child if that is
   * now to be scanned, and else {@link #NONE}.
   */
  private int mark(long value, int parent, byte[] states) {
    if (Values.isSpecial(value)) {
      return NONE;
    }
    int state = stateOf(value, states);
    int next = transition(state, parent);
    if (next == LoopConstants.UNCHANGED) {
      return NONE;
    }
    if (next == LoopConstants.NO_OBJECT) {
      deferred.pushReserved(parent);
      return NONE;
    }
    // An old object has one next state, so threads may race to store it. A young one has two.
    if (!PARALLEL || (state & SlotStates.OLD) != 0 || !shared) {
      states[indexOf(value)] = (byte) next;
    } else if (!STATES.compareAndSet(states, indexOf(value), (byte) state, (byte) next)) {
      return mark(value, parent, states);
    }
    // As a branch, this lets the processor go on to the child before its state has been loaded.
    if ((next & SlotStates.OLD) == 0) {
      return (int) (value - ORIGIN);
    }
    return (int) (value - ORIGIN) + SlotStates.OLD;
  }

  @Override
  void openContainers() {
    byte[] bytes = memory.bytes();
    int sum = 0;
    for (int i = 0; i < containers.size; i++) {
      long block =
          contentsOf(
              containers.items[i],
              bytes); // Malloc usually puts a small table's bins right after its header.
      sum +=
          touch(bytes, block)
              + touch(bytes, block + CACHE_LINE)
              + touch(bytes, block + 2 * CACHE_LINE);
    }
    touched += sum;
    for (int i = 0; i < containers.size; i++) {
      int entry = containers.items[i];
      int object = slotOf(entry);
      long flags = word(bytes, object);
      int layout = ObjectLayout.of(flags);
      if ((layout & ObjectLayout.RUN) != 0) {
        open(
            entry,
            REFERENCES,
            runOf(entry, bytes),
            word(bytes, object + ObjectLayout.RUN_LENGTH * WORD));
      } else if ((layout & ObjectLayout.TABLE) != 0) {
        openTable(entry, HASH_BINS, word(bytes, object + Field.RHASH_TABLE.word() * WORD));
      }
      if ((layout & ObjectLayout.IVARS) != 0) {
        openTable(entry, IVAR_BINS, graph.genericIvarsOf(ORIGIN + (entry & ~SlotStates.OLD)));
      }
    }
  }

  /** The first of the blocks that an object's references are in. */
  private long contentsOf(int entry, byte[] bytes) {
    int layout = ObjectLayout.of(word(bytes, slotOf(entry)));
    return (layout & ObjectLayout.RUN) != 0
        ? runOf(entry, bytes)
        : (layout & ObjectLayout.TABLE) != 0
            ? word(bytes, slotOf(entry) + Field.RHASH_TABLE.word() * WORD)
            : graph.genericIvarsOf(ORIGIN + (entry & ~SlotStates.OLD));
  }

  private void openTable(int owner, int kind, long table) {
    if (table == 0) {
      return;
    }
    byte[] bytes = memory.bytes();
    int header = offsetOf(table, tables.headerSize() / WORD, bytes);
    long bins =
        header < 0 ? 0 : Memory.read4(bytes, (int) tables.binCountLocation(header), BIG_ENDIAN);
    if (bins == 0) {
      deferred.push(owner);
    } else if (Memory.read4(bytes, (int) tables.sizeLocation(header), BIG_ENDIAN) != 0) {
      open(owner, kind, word(bytes, (int) tables.binsLocation(header)), bins);
    }
  }

  private void open(int owner, int kind, long address, long count) {
    int first = offsetOf(address, count, memory.bytes());
    if (first < 0) {
      deferred.push(owner);
    } else {
      addRange(owner, kind, first, (int) count);
    }
  }

  @Override
  void markRange(int owner, int kind, int first, int count) {
    if (kind == REFERENCES) {
      markRun(owner, first, count);
    } else {
      addChains(kind == HASH_BINS ? owner | WITH_KEYS : owner, first, count);
    }
  }

  /** The last goes first, so that they come off the stack in order. */
  private void markRun(int owner, int first, int count) {
    reserve(count);
    byte[] bytes = memory.bytes();
    byte[] states = slotStates.bytes;
    int[] stack = objects.items;
    int top = objects.size;
    int last = first + (count - 1) * WORD;
    if (count >= BATCH
        && Math.abs(word(bytes, last) - word(bytes, first)) > 2 * CACHE_LINE * count) {
      int sum = 0;
      for (int at = first; at <= last; at += WORD) {
        sum += touch(bytes, word(bytes, at));
      }
      touched += sum;
    }
    for (int at = last; at >= first; at -= WORD) {
      top = pushUnlessLeaf(mark(word(bytes, at), owner, states), bytes, states, stack, top);
    }
    objects.size = top;
  }

  /** Whether a bin is empty decides no branch, since that cannot be predicted. */
  private void addChains(int owner, int first, int count) {
    chains.reserve(2 * count + 2);
    byte[] bytes = memory.bytes();
    int[] links = chains.items;
    int size = chains.size;
    for (int at = first; at < first + count * WORD; at += WORD) {
      links[size] = at;
      links[size + 1] = owner;
      size += 2 * isSet(word(bytes, at));
    }
    chains.size = size;
  }

  /** All go one step at a time, side by side, so that their cache misses overlap. */
  @Override
  void followChains() {
    byte[] bytes = memory.bytes();
    int[] links = chains.items;
    // Only a chain that loops has more entries than memory can hold.
    for (int left = bytes.length / (StTableLayout.ENTRY_WORDS * WORD);
        left > 0 && !chains.isEmpty();
        left--) {
      int sum = 0;
      for (int i = 0; i < chains.size; i += 2) {
        long entry = word(bytes, links[i]);
        sum +=
            touch(bytes, entry + (long) StTableLayout.KEY * WORD)
                + touch(bytes, entry + (long) StTableLayout.NEXT * WORD);
      }
      touched += sum;
      markEntries();
    }
    for (; !chains.isEmpty(); chains.pop()) {
      deferred.push(chains.pop() & ~WITH_KEYS);
    }
  }

  /** Marks the next entry of each chain, and keeps the chains that have more. */
  private void markEntries() {
    reserve(chains.size);
    pins.reserve(chains.size);
    byte[] bytes = memory.bytes();
    byte[] states = slotStates.bytes;
    int[] stack = objects.items;
    int[] links = chains.items;
    int top = objects.size;
    int kept = 0;
    for (int i = 0, end = chains.size; i < end; i += 2) {
      int owner = links[i + 1] & ~WITH_KEYS;
      int entry = offsetOf(word(bytes, links[i]), StTableLayout.ENTRY_WORDS, bytes);
      if (entry < 0) {
        deferred.pushReserved(owner);
        continue;
      }
      if (owner != links[i + 1]) {
        long key = word(bytes, entry + StTableLayout.KEY * WORD);
        top = pushUnlessLeaf(mark(key, owner, states), bytes, states, stack, top);
        if (pinning && ObjectLayout.pinsKey(word(bytes, entry)) && stateOf(key, states) != 0) {
          pins.pushReserved((int) (key - ORIGIN));
        }
      }
      top =
          pushUnlessLeaf(
              mark(word(bytes, entry + StTableLayout.VALUE * WORD), owner, states),
              bytes,
              states,
              stack,
              top);
      links[kept + 1] = links[i + 1];
      links[kept] = entry + StTableLayout.NEXT * WORD;
      kept += 2 * isSet(word(bytes, entry + StTableLayout.NEXT * WORD));
    }
    objects.size = top;
    chains.size = kept;
  }

  private void reserve(int references) {
    objects.reserve(references);
    deferred.reserve(references);
  }

  /** 1 unless a word is 0. */
  private static int isSet(long word) {
    return (int) ((word | -word) >>> (Long.SIZE - 1));
  }

  /** Loads a byte, if an address has one, to bring it into the cache. */
  private static int touch(byte[] bytes, long address) {
    int offset = (int) (address - BASE);
    return offset >= 0 && offset < bytes.length ? bytes[offset] : 0;
  }

  /** The offset of so many words at an address, or -1 unless they are aligned and all in memory. */
  private static int offsetOf(long address, long words, byte[] bytes) {
    long offset = address - BASE;
    boolean sound =
        (offset | words) >= 0
            && words <= Integer.MAX_VALUE
            && offset <= bytes.length - words * WORD
            && (address & (WORD - 1)) == 0;
    return sound ? (int) offset : -1;
  }

  /** The offset in memory of an entry's slot. */
  private int slotOf(int entry) {
    int offset = entry & ~SlotStates.OLD;
    return DIRECT
        ? offset + (int) (ORIGIN - BASE)
        : memory.readableWords(slots.addressOf(ORIGIN + offset), Field.WORDS_IN_SLOT);
  }

  private static long word(byte[] bytes, int offset) {
    return WORD == Long.BYTES
        ? Memory.read8(bytes, offset, BIG_ENDIAN)
        : Memory.read4(bytes, offset, BIG_ENDIAN);
  }
}
