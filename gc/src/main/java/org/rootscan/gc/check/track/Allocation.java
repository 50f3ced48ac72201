package org.rootscan.gc.check.track;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.heap.ObjectKind;

/**
 * Something that a value can be made from. The fields are open, and unboxed, because the tracker
 * uses them at every instruction and a forced collection for every object.
 */
public sealed class Allocation
    permits Allocation.Own,
        Allocation.FrameSlot,
        Allocation.Pair,
        Allocation.Bin,
        Allocation.OldAddress {
  /** What was allocated. A counted block is one whose size the collector was told. */
  public enum Kind {
    OBJECT,
    SYMBOL,
    COUNTED_BLOCK,
    PLAIN_BLOCK,
    OWN_OBJECT,
    FRAME_SLOT,
    PAIR
  }

  public final Kind kind;
  public final long address;
  public final CallStack made;

  /**
   * The program's instruction that made it, as a place in the code plus one; 0 for the runtime's
   * start.
   */
  public final int site;

  public long size;

  /** Its place among all allocations. Unlike its number, this is never used again. */
  public long serial;

  public @Nullable Death death;

  /** For an object, what it was when it was last looked at. */
  public ObjectKind objectKind = ObjectKind.UNKNOWN;

  /**
   * For a block, the object that it belonged to at the last collection. For a dead object, the dead
   * one that refers to it.
   */
  public @Nullable Allocation owner;

  /** For a buffer, the object that the program last had the pointer from. */
  public @Nullable Allocation lender;

  /** For a dead object, the places that still referred to it. */
  public List<MissedReference> missed = List.of();

  /** For an object, the latest word that was stored at an index computed from its address. */
  public @Nullable KeyedStore keyedStore;

  /**
   * For an object that needs barriers and has been traced, those that the collector knows it to
   * refer to, by the program's own stores.
   */
  public @Nullable Set<Allocation> knownChildren;

  /**
   * For an object, the program's last instruction that read it or passed it to the runtime, as a
   * place plus one.
   */
  public int lastUse;

  /** A block that the program asked for, and must free. */
  public boolean programs;

  /** A block that a wrapper led to at some forced collection. */
  public boolean everWrapped;

  /** A block that the runtime frees with its {@link #owner}. */
  public boolean buffer;

  /** The real runtime would never free or move it. */
  public boolean lasting;

  /** It has been reported, or follows from something that has. */
  public boolean excused;

  /** A dead object whose memory is being kept, because something refers to it. */
  public boolean kept;

  /** A dead object whose dfree or finalizer has yet to run. */
  public boolean pending;

  /** A dead wrapper whose dfree removed a reference to it. */
  public boolean weaklyHeld;

  /** An object that a write barrier has made old. */
  public boolean promoted;

  // The last forced collection in which it was each of these.
  public int markedIn;
  public int pinnedIn;
  public int movableIn;

  /**
   * The last in which the program's own roots or fields led to it, and the last in which they did
   * not and it was kept anyway.
   */
  public int heldIn;

  public int presumedIn;

  /** What origins know it by; 0 once none does. */
  int number;

  Allocation(Kind kind, long address, long size, CallStack made, int site) {
    this.kind = kind;
    this.address = address;
    this.size = size;
    this.made = made;
    this.site = site;
  }

  /** The allocation itself, for which some others stand. */
  public Allocation target() {
    return this;
  }

  /** Whether a pointer that was made from it may not be used. */
  public boolean isStale() {
    return death != null;
  }

  public final int number() {
    return number;
  }

  /** Whether it is a live block or slot that holds all of an access, as most are. */
  final boolean isPlainlyGoodFor(long at, int length) {
    return death == null
        && (kind == Kind.FRAME_SLOT
            ? this instanceof FrameSlot
            : isBlock() && getClass() == Allocation.class)
        && at >= address
        && at - address <= size - length;
  }

  public final boolean isObject() {
    return kind == Kind.OBJECT || kind == Kind.SYMBOL;
  }

  public final boolean isBlock() {
    return kind == Kind.COUNTED_BLOCK || kind == Kind.PLAIN_BLOCK;
  }

  /** Whether an address is in it, or for anything but an object just past it. */
  public final boolean covers(long at) {
    return kind != Kind.PAIR
        && at >= address
        && at - address < target().size + (kind == Kind.OBJECT ? 0 : 1);
  }

  /** Whether all of a range is in it. */
  public boolean contains(long at, long length) {
    return at >= address && at - address <= target().size - length;
  }

  /**
   * An object of the program's own collector. That may put a header before it or round its size, so
   * it has no bounds to overrun.
   */
  public static final class Own extends Allocation {
    /** The malloc'd block that was made for it alone, if one was. */
    public final @Nullable Allocation block;

    public Own(long address, long size, CallStack made, int site, @Nullable Allocation block) {
      super(Kind.OWN_OBJECT, address, size, made, site);
      this.block = block;
    }

    @Override
    public boolean contains(long at, long length) {
      return true;
    }
  }

  /** A variable in one call's frame, or what {@code alloca} gave. */
  public static final class FrameSlot extends Allocation {
    public final String name;
    final long fp;

    /**
     * In assembly, a slot's address may be meant as the end of the slot before it, which starts
     * here.
     */
    private final long lowest;

    FrameSlot(String name, long fp, long address, long size, long lowest, int site) {
      super(Kind.FRAME_SLOT, address, size, CallStack.NONE, site);
      this.name = name;
      this.fp = fp;
      this.lowest = lowest;
    }

    @Override
    public boolean contains(long at, long length) {
      return at >= lowest && at - address <= size - length;
    }
  }

  /** Stands for a value that was made from two allocations, as in a list that is linked by xor. */
  public static final class Pair extends Allocation {
    public final Allocation first;
    public final Allocation second;

    Pair(Allocation first, Allocation second) {
      super(Kind.PAIR, 0, 0, CallStack.NONE, 0);
      this.first = first;
      this.second = second;
    }
  }

  /** Stands for a table, in a pointer whose index was computed from an object's address. */
  static final class Bin extends Allocation {
    final Allocation table;
    final Allocation key;

    Bin(Allocation table, Allocation key) {
      super(table.kind, table.address, table.size, table.made, table.site);
      this.table = table;
      this.key = key;
    }

    @Override
    public Allocation target() {
      return table.target();
    }

    @Override
    public boolean isStale() {
      return table.isStale();
    }
  }

  /**
   * Stands for an allocation, in one word that was left as it was when the object moved, and in
   * that word's copies. Nothing really moves in a forced run, so a program that uses such a word
   * can carry on.
   */
  public static final class OldAddress extends Allocation {
    public final Allocation object;
    public final MissedReference word;
    public final Death move;

    /** False if the word would have stayed good, unless nothing held the object. */
    public boolean moved = true;

    /** Whether nothing of the program's led to the object at the time. */
    public boolean wasPresumed;

    OldAddress(Allocation object, MissedReference word, Death move) {
      super(
          word.pointee().kind,
          word.pointee().address,
          word.pointee().size,
          word.pointee().made,
          word.pointee().site);
      this.object = object;
      this.word = word;
      this.move = move;
    }

    @Override
    public Allocation target() {
      return word.pointee();
    }

    @Override
    public boolean isStale() {
      return !excused || target().isStale();
    }
  }
}
