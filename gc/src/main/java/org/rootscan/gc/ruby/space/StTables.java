package org.rootscan.gc.ruby.space;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.StTableLayout;
import org.rootscan.gc.libc.CHeap;
import org.rootscan.gc.ruby.types.Numbers;
import org.rootscan.vm.machine.Memory;

/**
 * Operations on {@code st_table}s. Every block comes from xmalloc, so an insert can start a
 * collection.
 */
public final class StTables {
  // A table's first word is one of these, or the address of the program's compare and hash
  // functions.
  public static final long NUMBERS = 1;
  public static final long C_STRINGS = 2;

  /**
   * Keys are VALUEs: strings and numbers are equal by content, and anything else only to itself.
   */
  public static final long VALUES = 3;

  private static final int FIRST_BINS = 11;
  private static final int MOST_DENSITY = 5;

  private final ObjectSpace space;
  private final Memory memory;
  private final StTableLayout layout;
  private final InsertionOrder order;

  StTables(ObjectSpace space) {
    this.space = space;
    memory = space.memory();
    layout = new StTableLayout(memory);
    order = new InsertionOrder(memory);
  }

  public StTableLayout layout() {
    return layout;
  }

  public long create(long type) {
    long table = space.xmalloc().allocate(layout.headerSize());
    memory.setWord(table, type);
    memory.store(layout.sizeLocation(table), Integer.BYTES, 0);
    setBins(table, space.xmalloc().allocateZeroed(FIRST_BINS, memory.wordSize()), FIRST_BINS);
    order.forget(table);
    return table;
  }

  /**
   * A table that the program can walk: in the order of insertion under Ruby 3.1, and else in that
   * of its bins.
   */
  public long createWalkable(long type) {
    long table = create(type);
    if (space.isModern()) {
      order.start(table);
    }
    return table;
  }

  /** Whether {@link #entryAfter} may be given an entry that has just been removed. */
  public boolean isOrdered(long table) {
    return order.covers(table);
  }

  /** The entry after another. 0 comes before all and after all. */
  public long entryAfter(long table, long entry) {
    if (!order.covers(table)) {
      return layout.entryAfter(table, entry);
    }
    long next = order.after(table, entry);
    for (long steps = 0; next != 0 && !order.isLinked(next); next = order.after(table, next)) {
      layout.checkLength(table, ++steps);
    }
    return next;
  }

  public void free(long table) {
    layout.forEachBlock(table, space.xmalloc()::free);
  }

  /** The entry for a key, or 0. The table may be 0. */
  public long find(long table, long key) {
    long entry = table == 0 ? 0 : memory.word(linkTo(table, key, hash(table, key)));
    if (entry != 0) {
      space.hooks().probe().keyMatched(layout.keyLocation(entry), key);
    }
    return entry;
  }

  /** The value for a key, or the given one if there is none. */
  public long lookUp(long table, long key, long otherwise) {
    long entry = find(table, key);
    return entry == 0 ? otherwise : layout.value(entry);
  }

  /** Adds an entry at the head of its chain, without looking for the key. Its value is 0. */
  public long add(long table, long key) {
    long hash = hash(table, key);
    if (layout.size(table) / layout.binCount(table) > MOST_DENSITY) {
      rebuild(table);
    }
    long entry = space.xmalloc().allocate(layout.entrySize());
    memory.setWord(layout.keyLocation(entry), key);
    memory.setWord(layout.valueLocation(entry), 0);
    link(table, entry, hash);
    order.add(table, entry);
    resize(table, 1);
    return entry;
  }

  /** The entry for a key, which is added if it is not there. */
  public long findOrAdd(long table, long key) {
    long entry = find(table, key);
    return entry != 0 ? entry : add(table, key);
  }

  /** Sets a value in a table that no object owns. */
  public void put(long table, long key, long value) {
    memory.setWord(layout.valueLocation(findOrAdd(table, key)), value);
  }

  /** Takes an entry out of its table and frees it. */
  public void remove(long table, long entry) {
    unlink(table, entry);
    order.remove(table, entry);
    resize(table, -1);
    space.xmalloc().free(entry);
  }

  /** Gives an entry another key, without allocating. */
  public void rekey(long table, long entry, long key) {
    unlink(table, entry);
    memory.setWord(layout.keyLocation(entry), key);
    link(table, entry, hash(table, key));
  }

  public void resize(long table, int change) {
    memory.store(layout.sizeLocation(table), Integer.BYTES, layout.size(table) + change);
  }

  private void link(long table, long entry, long hash) {
    long bin = layout.binFor(table, hash);
    memory.setWord(entry, hash);
    memory.setWord(layout.nextLocation(entry), memory.word(bin));
    memory.setWord(bin, entry);
  }

  private void unlink(long table, long entry) {
    long link = layout.binFor(table, memory.word(entry));
    for (long steps = 0;
        memory.word(link) != entry;
        link = layout.nextLocation(memory.word(link))) {
      layout.checkLength(table, ++steps);
    }
    memory.setWord(link, memory.word(layout.nextLocation(entry)));
  }

  /** The word that points at a key's entry, or the 0 at the end of its chain. */
  private long linkTo(long table, long key, long hash) {
    long link = layout.binFor(table, hash);
    long steps = 0;
    for (long entry = memory.word(link); entry != 0; entry = memory.word(link)) {
      if (memory.word(entry) == hash && equal(table, layout.key(entry), key)) {
        break;
      }
      layout.checkLength(table, ++steps);
      link = layout.nextLocation(entry);
    }
    return link;
  }

  /**
   * The bin counts are Ruby's: 11, 19, 37, 67, and so on, each a prime just above a power of two.
   */
  private void rebuild(long table) {
    long count = nextBinCount(layout.binCount(table));
    long bins = space.xmalloc().allocateZeroed(count, memory.wordSize());
    List<Long> entries = new ArrayList<>();
    layout.forEachEntry(table, entries::add);
    space.xmalloc().free(memory.word(layout.binsLocation(table)));
    setBins(table, bins, count);
    entries.forEach(entry -> link(table, entry, memory.word(entry)));
  }

  private static long nextBinCount(long count) {
    long power = 2 * Long.highestOneBit(count);
    return power == 256
        ? 283
        : power == 1024 ? 1033 : BigInteger.valueOf(power + 1).nextProbablePrime().longValue();
  }

  private void setBins(long table, long bins, long count) {
    memory.setWord(layout.binsLocation(table), bins);
    memory.store(layout.binCountLocation(table), Integer.BYTES, count);
  }

  private long hash(long table, long key) {
    long type = memory.word(table);
    long hash;
    if (type == NUMBERS) {
      hash = key;
    } else if (type == C_STRINGS) {
      hash = memory.string(key).hashCode();
    } else if (type == VALUES) {
      byte[] content = content(key);
      hash =
          content == null ? (key ^ (key >>> Integer.SIZE)) * 2 + 1 : Arrays.hashCode(content) * 2L;
    } else {
      hash = space.calls().callAndWait(memory.word(type + memory.wordSize()), key);
    }
    return hash & 0xffffffffL;
  }

  private boolean equal(long table, long a, long b) {
    long type = memory.word(table);
    if (a == b || type == NUMBERS) {
      return a == b;
    }
    if (type == C_STRINGS) {
      return memory.string(a).equals(memory.string(b));
    }
    if (type == VALUES) {
      return content(a) != null
          && space.slots().typeOf(a) == space.slots().typeOf(b)
          && Arrays.equals(content(a), content(b));
    }
    return (int) space.calls().callAndWait(memory.word(type), a, b) == 0;
  }

  /** What a VALUE is hashed by; null if that is its address. */
  private byte @Nullable [] content(long value) {
    Slots slots = space.slots();
    return switch (slots.typeOf(value)) {
      case STRING ->
          memory.readBytes(
              slots.get(value, Field.RSTRING_BYTES), slots.get(value, Field.RSTRING_LENGTH));
      case FLOAT -> {
        long location = slots.location(value, Field.RFLOAT_DOUBLE);
        double number = Double.longBitsToDouble(memory.load(location, Double.BYTES));
        // The two zeros are equal, and a NaN is equal to no other.
        yield Double.isNaN(number)
            ? null
            : number == 0 ? new byte[Double.BYTES] : memory.readBytes(location, Double.BYTES);
      }
      case BIGNUM -> {
        byte[] digits =
            memory.readBytes(
                slots.get(value, Field.RBIGNUM_DIGITS),
                CHeap.product(slots.get(value, Field.RBIGNUM_LENGTH), Numbers.DIGIT));
        byte[] signed = Arrays.copyOf(digits, digits.length + 1);
        signed[digits.length] =
            (byte) memory.load(slots.location(value, Field.RBIGNUM_POSITIVE), 1);
        yield signed;
      }
      default -> null;
    };
  }
}
