package org.rootscan.gc.bridge;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.event.HeapProbe;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.libc.CHeap;
import org.rootscan.gc.libc.Libc;
import org.rootscan.gc.roots.PointerTest;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.machine.Memory;

/**
 * The mirrors of one guest. It applies what Ruby tells of their objects, and gathers what the guest
 * changes.
 */
final class Mirrors implements PointerTest {
  private static final int SLOTS_IN_PAGE = 2048;
  private static final int FEWEST_VACATED = 4 * SLOTS_IN_PAGE;
  private static final int MOST_FORMER_BUFFERS = 4;
  private static final int WORDS_IN_PART = 1 << 14;

  /** Below this are the type and the collector's own flags. */
  private static final long FREEZE = 1 << 11;

  HeapProbe probe = HeapProbe.NONE;
  long reclaims;

  private final Memory memory;
  private final CHeap heap;
  private final Map<Long, Mirror> byReal = new HashMap<>();
  private final Set<Mirror> all = new LinkedHashSet<>();

  /** By the index of a slot's first word, in parts that are made when they are needed. */
  private final @Nullable Mirror[] @Nullable [] bySlot;

  /** Below this are the globals and the first stack. */
  private final long lowest;

  private final NavigableMap<Long, Mirror> byBuffer = new TreeMap<>();
  private final NavigableSet<Long> pages = new TreeSet<>();
  private final Deque<Long> freeSlots = new ArrayDeque<>();

  /** Free slots too, by the object that each last stood for, oldest first. */
  private final Map<Long, Long> vacated = new LinkedHashMap<>();

  /** The words of memory that are flags or contents. */
  private final BitSet shared = new BitSet();

  private final Set<Mirror> dirty = new LinkedHashSet<>();
  private Outgoing updates = new Outgoing();
  private boolean applying;

  Mirrors(Libc libc) {
    memory = libc.machine().memory();
    heap = libc.heap();
    bySlot = new Mirror[(int) (memory.spec().memorySize() / Long.BYTES / WORDS_IN_PART) + 1][];
    lowest = libc.machine().map().free();
  }

  /** Oldest first, with those that have died and are still pointed at. */
  Collection<Mirror> all() {
    return all;
  }

  @Nullable Mirror at(long slot) {
    if (slot < lowest || slot >= memory.end() || slot % Long.BYTES != 0) {
      return null;
    }
    @Nullable Mirror[] part = bySlot[wordIndex(slot) / WORDS_IN_PART];
    return part == null ? null : part[wordIndex(slot) % WORDS_IN_PART];
  }

  private void place(long slot, @Nullable Mirror mirror) {
    int index = wordIndex(slot);
    @Nullable Mirror[] part = bySlot[index / WORDS_IN_PART];
    part = part != null ? part : new Mirror[WORDS_IN_PART];
    bySlot[index / WORDS_IN_PART] = part;
    part[index % WORDS_IN_PART] = mirror;
  }

  /** The mirror of a VALUE that the guest uses as an object, or a fault. */
  Mirror require(long value) {
    Mirror mirror = at(value);
    if (mirror == null || mirror.isGone) {
      throw isPointerToHeap(value)
          ? RuntimeFault.FREED_OBJECT.because(
              "the object at " + Quantity.hex(value) + " has been freed")
          : RuntimeFault.NOT_AN_OBJECT.because(Quantity.hex(value) + " is not an object");
    }
    return mirror;
  }

  long toRuby(long value) {
    return Wire.isImmediate(value) ? value : require(value).real;
  }

  long toGuest(long value) {
    if (Wire.isImmediate(value)) {
      return value;
    }
    Mirror mirror = known(value);
    mirror.crossedAt = reclaims;
    return mirror.slot;
  }

  private Mirror known(long real) {
    Mirror mirror = byReal.get(real);
    if (mirror == null) {
      throw new MalformedMessage("it names an object that it has not described");
    }
    return mirror;
  }

  /** The String whose contents a range lies in, if Ruby's are known to be the same. */
  @Nullable Mirror holding(long address, long length) {
    Map.Entry<Long, Mirror> below = byBuffer.floorEntry(address);
    Mirror string = below == null ? null : below.getValue();
    return string != null
            && string.type() == Mirror.T_STRING
            && string.has(Wire.IS_WATCHED)
            && !string.isGone
            && address + length <= string.buffer + wordAt(string.slot + Mirror.LENGTH)
        ? string
        : null;
  }

  /** Reads a word without the tracker's knowing. */
  long wordAt(long address) {
    return memory.wordAt(memory.offsetOf(address, Long.BYTES));
  }

  /** Reads a record about an object, and gives the work of applying it. */
  Runnable read(long record, Incoming in) {
    long real = in.take();
    MalformedMessage.unless(!Wire.isImmediate(real), "it takes an immediate for an object");
    if (record == Wire.DESCRIBE) {
      long[] header = {in.take(), in.take(), in.take(), in.take(), in.take()};
      return () ->
          quietly(() -> describe(real, header[0], header[1], header[2], header[3], header[4]));
    } else if (record == Wire.CONTENT) {
      long size = in.take();
      long offset = in.take();
      byte[] bytes = in.takeBytes();
      return () -> quietly(() -> fill(known(real), size, offset, bytes));
    } else if (record == Wire.UNWATCH) {
      return () -> known(real).traits &= ~Wire.IS_WATCHED;
    }
    return () -> {
      known(real).isGone = true;
      dirty.remove(byReal.remove(real));
    };
  }

  private void quietly(Runnable work) {
    applying = true;
    try {
      work.run();
    } finally {
      applying = false;
    }
  }

  private void describe(long real, long flags, long traits, long klass, long length, long root) {
    Mirror mirror = byReal.get(real);
    if (mirror == null) {
      mirror = new Mirror(real, slotFor(real));
      byReal.put(real, mirror);
      place(mirror.slot, mirror);
      all.add(mirror);
      shared.set(wordIndex(mirror.slot));
      probe.objectMade(mirror.slot);
    }
    MalformedMessage.unless(
        length >= 0 && (mirror.flags == 0 || (flags & Mirror.T_MASK) == mirror.type()),
        "an object has changed its type");
    mirror.flags = flags;
    mirror.traits = traits;
    memory.setWord(mirror.slot, flags);
    memory.setWord(mirror.slot + Mirror.CLASS, toGuest(klass));
    if (mirror.type() == Mirror.T_STRING || mirror.type() == Mirror.T_ARRAY) {
      memory.setWord(mirror.slot + Mirror.LENGTH, length);
    } else if (mirror.type() == Mirror.T_REGEXP) {
      memory.setWord(mirror.slot + Mirror.PATTERN, mirror.slot);
    }
    if (mirror.buffer != 0 && !mirror.has(Wire.IS_COPIED)) {
      long old = detach(mirror);
      Mirror keeper = root == 0 || mirror.isLiteral ? mirror : known(root);
      keeper.ownsFormerBuffers |= root != 0 && !mirror.isLiteral;
      if (mirror.has(Wire.WAS_FREED) && !mirror.isLiteral) {
        heap.free(old);
      } else {
        keeper.formerBuffers.add(old);
      }
      if (keeper.formerBuffers.size() > MOST_FORMER_BUFFERS && !keeper.ownsFormerBuffers) {
        heap.free(keeper.formerBuffers.remove());
      }
      mirror.isLiteral = false;
    }
  }

  private void fill(Mirror mirror, long size, long offset, byte[] bytes) {
    if (mirror.buffer == 0) {
      MalformedMessage.unless(size > 0, "a buffer has no size");
      mirror.buffer = allocated(heap.allocate(size));
      mirror.bufferSize = size;
      mirror.filled = 0;
      memory.fill(mirror.buffer, size, 0);
      byBuffer.put(mirror.buffer, mirror);
      shared.set(wordIndex(mirror.buffer), wordIndex(mirror.buffer + size - 1) + 1);
    }
    MalformedMessage.unless(
        offset >= 0 && offset <= mirror.bufferSize - bytes.length,
        "contents do not fit their buffer");
    mirror.filled = Math.max(mirror.filled, offset + bytes.length);
    if (mirror.type() != Mirror.T_ARRAY) {
      memory.writeBytes(mirror.buffer + offset, bytes);
      return;
    }
    for (int at = 0; at + Long.BYTES <= bytes.length; at += Long.BYTES) {
      memory.setWord(mirror.buffer + offset + at, toGuest(Memory.read8(bytes, at, false)));
    }
  }

  private long detach(Mirror mirror) {
    long old = mirror.buffer;
    byBuffer.remove(old);
    shared.clear(wordIndex(old), wordIndex(old + mirror.bufferSize - 1) + 1);
    mirror.buffer = 0;
    mirror.dirtyTo = 0;
    return old;
  }

  /** An object that comes back has its old address, which the guest may have used as a key. */
  private long slotFor(long real) {
    Long former = vacated.remove(real);
    long slot = former != null ? former : newSlot();
    memory.fill(slot, Mirror.SIZE, 0);
    return slot;
  }

  /** Slots are used again as late as may be, so that a wild VALUE is seen to be one. */
  private long newSlot() {
    if (freeSlots.isEmpty() && vacated.size() >= FEWEST_VACATED) {
      return requireNonNull(vacated.remove(vacated.keySet().iterator().next()));
    }
    if (freeSlots.isEmpty()) {
      long page = allocated(heap.malloc().allocate((long) SLOTS_IN_PAGE * Mirror.SIZE));
      pages.add(page);
      for (int i = 0; i < SLOTS_IN_PAGE; i++) {
        freeSlots.add(page + (long) i * Mirror.SIZE);
      }
    }
    return freeSlots.remove();
  }

  static long allocated(long block) {
    if (block == 0) {
      throw RuntimeFault.OUT_OF_MEMORY.because(
          "the guest's memory cannot hold what Ruby has given it");
    }
    return block;
  }

  /** The guest is writing to memory. */
  void stored(long address, long length) {
    if (address < lowest
        || applying
        || length <= 0
        || !(shared.get(wordIndex(address)) || shared.get(wordIndex(address + length - 1)))) {
      return;
    }
    Mirror flagged = at(address & -Long.BYTES);
    Map.Entry<Long, Mirror> below = flagged != null ? null : byBuffer.floorEntry(address);
    Mirror mirror = below != null ? below.getValue() : flagged;
    if (mirror != null && below != null && address < mirror.buffer + mirror.bufferSize) {
      mirror.dirtyFrom = Math.min(mirror.dirtyFrom, address - mirror.buffer);
      mirror.dirtyTo =
          Math.max(mirror.dirtyTo, Math.min(mirror.bufferSize, address + length - mirror.buffer));
      mirror.filled = Math.max(mirror.filled, mirror.dirtyTo);
    }
    if (mirror != null && !mirror.isGone) {
      dirty.add(mirror);
    }
  }

  /** What the guest has changed or dropped since this was last called. */
  Outgoing takeUpdates() {
    List<Mirror> changed = List.copyOf(dirty);
    dirty.clear();
    changed.forEach(this::flush);
    Outgoing taken = updates;
    updates = new Outgoing();
    return taken;
  }

  private void flush(Mirror mirror) {
    long flags = wordAt(mirror.slot);
    long changed = (flags ^ mirror.flags) & -FREEZE & 0xffffffffL;
    if (changed != 0) {
      updates.put(Wire.FLAGS, mirror.real, changed & flags, changed & ~flags);
      mirror.flags ^= changed;
    }
    boolean isArray = mirror.type() == Mirror.T_ARRAY;
    long from = isArray ? mirror.dirtyFrom & -Long.BYTES : mirror.dirtyFrom;
    long to = isArray ? (mirror.dirtyTo + Long.BYTES - 1) & -Long.BYTES : mirror.dirtyTo;
    mirror.dirtyFrom = Long.MAX_VALUE;
    mirror.dirtyTo = 0;
    if (to > from) {
      int offset = memory.offsetOf(mirror.buffer + from, to - from);
      byte[] bytes = Arrays.copyOfRange(memory.bytes(), offset, offset + (int) (to - from));
      for (int at = 0; isArray && at < bytes.length; at += Long.BYTES) {
        Memory.write8(bytes, at, false, toRuby(Memory.read8(bytes, at, false)));
      }
      updates.put(Wire.WRITE, mirror.real, from).putBytes(bytes);
    }
  }

  /** Lets Ruby forget objects whose mirrors have died. */
  void drop(List<Mirror> dead) {
    List<Mirror> told = dead.stream().filter(mirror -> !mirror.isGone).toList();
    told.stream().filter(dirty::remove).forEach(this::flush);
    for (Mirror mirror : told) {
      updates.put(Wire.DROP, mirror.real);
      byReal.remove(mirror.real);
      mirror.isGone = true;
    }
  }

  /** Takes back the memory of one that is gone, and that nothing points at. */
  void release(Mirror mirror) {
    place(mirror.slot, null);
    all.remove(mirror);
    shared.clear(wordIndex(mirror.slot));
    memory.fill(mirror.slot, Mirror.SIZE, 0);
    Optional.ofNullable(vacated.put(mirror.real, mirror.slot)).ifPresent(freeSlots::add);
    mirror.formerBuffers.forEach(heap::free);
    if (mirror.buffer != 0) {
      heap.free(detach(mirror));
    }
  }

  private int wordIndex(long address) {
    return (int) ((address - memory.base()) >> 3);
  }

  @Override
  public long lomem() {
    return pages.isEmpty() ? 0 : pages.first();
  }

  @Override
  public long himem() {
    return pages.isEmpty() ? 0 : pages.last() + (long) SLOTS_IN_PAGE * Mirror.SIZE;
  }

  @Override
  public boolean isPointerToHeap(long word) {
    return word != 0 && slotContaining(word, Mirror.SIZE) == word;
  }

  @Override
  public long slotContaining(long word, int slotSize) {
    Long page = pages.floor(word);
    return page == null || word - page >= (long) SLOTS_IN_PAGE * Mirror.SIZE
        ? 0
        : word - (word - page) % Mirror.SIZE;
  }
}
