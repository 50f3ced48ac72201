package org.rootscan.gc.ruby.space;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.event.Supervisor;
import org.rootscan.gc.heap.ChildVisitor;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.vm.machine.Memory;

/** DATA objects: a pointer to the program's own struct, with functions that mark and free it. */
public final class WrappedStructs {
  /** A dfree that stands for plain {@code xfree}. */
  public static final long DEFAULT_FREE = -1;

  public static final int FREE_IMMEDIATELY = 1;
  public static final int WB_PROTECTED = 0x20;

  /** The words of an {@code rb_data_type_t}. */
  public enum TypeWord {
    NAME(0),
    DMARK(1),
    DFREE(2),
    DSIZE(3),
    DCOMPACT(4),
    PARENT(6),
    DATA(7),
    FLAGS(8);

    public static final int COUNT = 9;
    private final int index;

    TypeWord(int index) {
      this.index = index;
    }

    public int index() {
      return index;
    }
  }

  /**
   * The functions of one of the runtime's own kinds of DATA, which need no trip through the
   * machine.
   */
  public interface Native {
    void mark(long data, EdgeVisitor visitor);

    void free(long data);
  }

  private static final long TYPED = 1;

  /** Native kinds are told by a small dmark, from here up, which no function's address can be. */
  private static final long FIRST_NATIVE = 2;

  private static final int MOST_PARENTS = 1000;

  private final ObjectSpace space;
  private final Slots slots;
  private final Memory memory;
  private final List<Native> natives = new ArrayList<>();
  private @Nullable EdgeVisitor marking;

  WrappedStructs(ObjectSpace space) {
    this.space = space;
    slots = space.slots();
    memory = space.memory();
  }

  public long wrap(long klass, long data, long dmark, long dfree) {
    long object = create(klass, data, dmark, dfree);
    space.collector().unprotect(object);
    return object;
  }

  public long wrapTyped(long klass, long data, long type) {
    boolean promisesBarriers = (typeWord(type, TypeWord.FLAGS) & WB_PROTECTED) != 0;
    long object = create(klass, data, type, TYPED);
    if (!promisesBarriers) {
      space.collector().unprotect(object);
    }
    return object;
  }

  public long wrapNative(long klass, long data, Native kind) {
    if (!natives.contains(kind)) {
      natives.add(kind);
    }
    long mark = FIRST_NATIVE + natives.indexOf(kind);
    return wrap(klass, data, mark, mark);
  }

  private long create(long klass, long data, long dmark, long dfree) {
    long object =
        space.newObject(ObjectType.DATA, klass == 0 ? 0 : space.expect(klass, ObjectType.CLASS));
    slots.set(object, Field.RDATA_DMARK, dmark);
    slots.set(object, Field.RDATA_DFREE, dfree);
    slots.set(object, Field.RDATA_DATA, data);
    return object;
  }

  public long data(long object) {
    return slots.get(space.expect(object, ObjectType.DATA), Field.RDATA_DATA);
  }

  public void setData(long object, long data) {
    slots.set(space.expect(object, ObjectType.DATA), Field.RDATA_DATA, data);
  }

  /** The {@code rb_data_type_t} of a DATA object, or 0 if it is untyped. */
  public long typeOf(long object) {
    return slots.get(object, Field.RDATA_DFREE) == TYPED ? slots.get(object, Field.RDATA_DMARK) : 0;
  }

  /** Returns a DATA object that has no type. The runtime's own count as typed in Ruby 3.1. */
  public long expectUntyped(long value) {
    long type = typeOf(space.expect(value, ObjectType.DATA));
    if (type != 0 || (isNative(value) && space.isModern())) {
      throw BuiltinClass.TYPE_ERROR.raise(
          "wrong argument type "
              + (type != 0 ? nameOf(type) : "built-in data")
              + " (expected untyped Data)");
    }
    return value;
  }

  /** Whether a VALUE is typed data of this type, or of one that descends from it. */
  public boolean isKindOf(long value, long type) {
    long own = space.typeOf(value) == ObjectType.DATA ? typeOf(value) : 0;
    for (int left = MOST_PARENTS; own != 0 && own != type && left > 0; left--) {
      own = typeWord(own, TypeWord.PARENT);
    }
    return own != 0 && own == type;
  }

  /** Whether a VALUE is one of the runtime's own of this kind. */
  public boolean isNative(long value, Native kind) {
    return space.typeOf(value) == ObjectType.DATA
        && kind.equals(nativeKind(slots.get(value, Field.RDATA_DMARK)));
  }

  /** Whether a DATA object is one of the runtime's own. */
  public boolean isNative(long object) {
    return nativeKind(slots.get(object, Field.RDATA_DMARK)) != null;
  }

  public String nameOf(long type) {
    return typeWord(type, TypeWord.NAME) == 0
        ? "(unnamed)"
        : memory.string(typeWord(type, TypeWord.NAME));
  }

  public long typeWord(long type, TypeWord word) {
    return memory.word(type + (long) word.index() * memory.wordSize());
  }

  /** The visitor that {@code rb_gc_mark} and its kin report to. */
  public EdgeVisitor marking() {
    if (marking == null
        && space.supervision().tolerates(Supervisor.Misuse.MARK_OUTSIDE_DMARK, "marks")) {
      return new ChildVisitor(memory, value -> {});
    }
    if (marking == null) {
      throw RuntimeFault.BAD_ARGUMENT.because(
          "marking is only for dmark functions; to keep an object, use rb_gc_register_mark_object");
    }
    return marking;
  }

  /** Ruby 1.8 calls an untyped dmark even when the data pointer is null. */
  void trace(long object, EdgeVisitor visitor) {
    long data = slots.get(object, Field.RDATA_DATA);
    if (visitor.isUpdating()) {
      if (!space.supervision().isOn()) {
        compact(object);
      }
      return;
    }
    long dmark = dmarkOf(object);
    Native kind = nativeKind(dmark);
    if (kind != null) {
      if (data != 0) {
        kind.mark(data, visitor);
      }
    } else if (dmark != 0 && !space.supervision().withholdsCallbacks() && !skipsDmark(object)) {
      EdgeVisitor outer = marking;
      marking = visitor;
      try {
        space.calls().callAndWait(dmark, data);
      } finally {
        marking = outer;
      }
    }
  }

  private long dmarkOf(long object) {
    long type = typeOf(object);
    return type == 0 ? slots.get(object, Field.RDATA_DMARK) : typeWord(type, TypeWord.DMARK);
  }

  /** Whether an object has a dmark that is not called, because its struct is null. */
  public boolean skipsDmark(long object) {
    return structOf(object) == 0 && dmarkOf(object) != 0 && !(typeOf(object) == 0 && marksNull());
  }

  /** A supervisor can survive what comes of it, and tell of it. */
  private boolean marksNull() {
    return !space.isModern()
        && (!space.supervision().judgesByRuby3() || space.supervision().isOn());
  }

  /** Runs an object's dcompact, if it has one. */
  public void compact(long object) {
    long type = typeOf(object);
    long dcompact = type == 0 || structOf(object) == 0 ? 0 : typeWord(type, TypeWord.DCOMPACT);
    if (dcompact != 0) {
      space.calls().callAndWait(dcompact, structOf(object));
    }
  }

  /** The struct of a DATA object, which may be dead. */
  public long structOf(long object) {
    return slots.get(object, Field.RDATA_DATA);
  }

  /** Whether a dead object's dfree runs only once the collection is over. */
  public boolean waitsOutsideCollection(long object) {
    return (space.isModern() || (space.supervision().judgesByRuby3() && typeOf(object) != 0))
        && mustWait(object);
  }

  long dfreeOf(long object) {
    return typeOf(object) == 0
        ? slots.get(object, Field.RDATA_DFREE)
        : typeWord(typeOf(object), TypeWord.DFREE);
  }

  /**
   * Whether an object has a dfree of the program's that has not promised to be safe inside a
   * collection.
   */
  boolean mustWait(long object) {
    long dfree = dfreeOf(object);
    boolean immediate =
        typeOf(object) != 0 && (typeWord(typeOf(object), TypeWord.FLAGS) & FREE_IMMEDIATELY) != 0;
    return !immediate
        && slots.get(object, Field.RDATA_DATA) != 0
        && dfree != 0
        && !isDefaultFree(dfree)
        && nativeKind(dfree) == null;
  }

  private boolean isDefaultFree(long dfree) {
    return dfree == (DEFAULT_FREE & memory.spec().wordMask());
  }

  /** Frees a dead object's struct, if it has one. */
  public void release(long object) {
    long data = slots.get(object, Field.RDATA_DATA);
    long dfree = dfreeOf(object);
    if (data == 0 || dfree == 0) {
      return;
    }
    Native kind = nativeKind(dfree);
    if (kind != null) {
      kind.free(data);
    } else if (isDefaultFree(dfree)) {
      space.xmalloc().free(data);
    } else {
      space.calls().callAndWait(dfree, data);
    }
  }

  private @Nullable Native nativeKind(long function) {
    long index = function - FIRST_NATIVE;
    return index >= 0 && index < natives.size() ? natives.get((int) index) : null;
  }
}
