package org.rootscan.gc.heap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.rootscan.vm.machine.Memory;

/** Each type's children and buffers. Marking, freeing and reporting all go by this one account. */
public final class ObjectGraph {
  /** What {@link #trace} returns for an object with no tail. */
  public static final long NO_TAIL = 0;

  /** A scope's flag that says its variables are malloc'd, and not on the machine stack. */
  public static final int SCOPE_MALLOC = 1;

  private static final int SCOPE_CLONE = 8;
  private static final int PLAIN = ObjectType.OBJECT.tag();

  /** The parts of the graph that cannot be read from an object's slot and buffers. */
  public interface Externals {
    /**
     * The table of an object's generic instance variables, or 0. It may be called on any thread,
     * and never faults.
     */
    long genericIvarsOf(long object);

    /** Runs a wrapped struct's dmark, which shows the visitor what it will. */
    void traceData(long object, EdgeVisitor visitor);

    /** Shows the visitor what so many words point at, if they pass the pointer test. */
    void traceAmbiguous(long from, long words, EdgeVisitor visitor);

    /** Notes that a node's file name is in use. */
    void keepSourceFile(long name);
  }

  private final Slots slots;
  private final Memory memory;
  private final StTableLayout tables;
  private final Externals externals;
  private final int wordSize;

  /** By table entry. An entry that has been given another value since no longer pins. */
  private final Map<Long, Long> pinnedConstants = new HashMap<>();

  public ObjectGraph(Slots slots, Externals externals) {
    this.slots = slots;
    this.externals = externals;
    memory = slots.memory();
    tables = new StTableLayout(memory);
    wordSize = memory.wordSize();
  }

  /**
   * Whether an object with these flags owns nothing, and has no references but the last four words
   * of its slot.
   */
  public static boolean isPlain(long flags) {
    return (flags & (Flags.TYPE | Flags.EXIVAR)) == PLAIN;
  }

  /**
   * Shows the visitor an object's references in Ruby's order, except for its tail: the last
   * reference of some types, which a recursive marker follows in a loop.
   *
   * @return the location of the tail, or {@link #NO_TAIL}
   */
  public long trace(long object, EdgeVisitor visitor) {
    long slot = slots.addressOf(object);
    int at = memory.readableWords(slot, Field.WORDS_IN_SLOT);
    long flags = memory.wordAt(at);
    int layout = ObjectLayout.of(flags);
    if (layout == ObjectLayout.IRREGULAR) {
      return traceIrregular(object, flags, visitor);
    }
    if ((layout & ObjectLayout.IVARS) != 0) {
      traceValues(genericIvarsOf(object), visitor.restarted());
    }
    int tail = ObjectLayout.tailWord(layout);
    for (int words = ObjectLayout.words(layout) & ~(1 << tail); words != 0; words &= words - 1) {
      int offset = Integer.numberOfTrailingZeros(words) * wordSize;
      if (!Values.isSpecial(memory.wordAt(at + offset))) {
        visitor.field(slot + offset);
      }
    }
    if ((layout & ObjectLayout.RUN) != 0) {
      fields(
          memory.word(slot + (long) ObjectLayout.runWord(flags) * wordSize),
          memory.word(slot + (long) ObjectLayout.RUN_LENGTH * wordSize),
          visitor);
    } else if ((layout & ObjectLayout.TABLE) != 0) {
      tables.forEachEntry(
          slots.get(object, Field.RHASH_TABLE), entry -> traceHashEntry(entry, visitor));
    }
    return tail == 0 ? NO_TAIL : slot + (long) tail * wordSize;
  }

  /**
   * The table whose values are the references of an object with {@link ObjectLayout#IVARS}, or 0.
   */
  public long genericIvarsOf(long object) {
    return externals.genericIvarsOf(object);
  }

  /** Shows the visitor all of an object's references. */
  public void traceAll(long object, EdgeVisitor visitor) {
    long tail = trace(object, visitor);
    if (tail != NO_TAIL) {
      visitor.field(tail);
    }
  }

  /** Shows the visitor the values of an {@code st_table}, which may be 0. */
  public void traceValues(long table, EdgeVisitor visitor) {
    tables.forEachEntry(table, entry -> visitor.field(tables.valueLocation(entry)));
  }

  /** Keeps the value of an entry in a class's table from moving, for as long as it is there. */
  public void pinConstant(long entry) {
    pinnedConstants.put(entry, tables.value(entry));
  }

  private long traceIrregular(long object, long flags, EdgeVisitor visitor) {
    ObjectType type = slots.typeIn(object, flags);
    if ((flags & Flags.EXIVAR) != 0) {
      traceValues(genericIvarsOf(object), visitor.restarted());
    }
    if (type == ObjectType.NODE) {
      return traceNode(object, NodeTypes.inFlags(flags), visitor);
    }
    visitor.field(slots.location(object, Field.RBASIC_KLASS));
    switch (type) {
      case CLASS, MODULE, ICLASS -> {
        traceValues(slots.get(object, Field.RCLASS_M_TBL), visitor);
        tables.forEachEntry(
            slots.get(object, Field.RCLASS_IV_TBL), entry -> traceConstant(entry, visitor));
        return slots.location(object, Field.RCLASS_SUPERCLASS);
      }
      case DATA -> externals.traceData(object, visitor.restarted());
      case SCOPE -> {
        // Variables that are on the machine stack are left to the scan of it.
        long variables = slots.get(object, Field.RSCOPE_VARIABLES);
        if (variables != 0 && (slots.get(object, Field.RSCOPE_FLAGS) & SCOPE_MALLOC) != 0) {
          fields(
              variables - wordSize,
              memory.word(slots.get(object, Field.RSCOPE_NAMES)) + 1,
              visitor);
        }
      }
      default -> throw slots.broken(object, flags);
    }
    return NO_TAIL;
  }

  private void traceHashEntry(long entry, EdgeVisitor visitor) {
    if (ObjectLayout.pinsKey(memory.word(entry))) {
      visitor.pinned(tables.key(entry));
    } else {
      visitor.field(tables.keyLocation(entry));
    }
    visitor.field(tables.valueLocation(entry));
  }

  private void traceConstant(long entry, EdgeVisitor visitor) {
    Long pinned = pinnedConstants.get(entry);
    if (pinned != null && pinned == tables.value(entry)) {
      visitor.pinned(pinned);
    } else {
      visitor.field(tables.valueLocation(entry));
    }
  }

  private long traceNode(long node, int type, EdgeVisitor visitor) {
    if (!visitor.isUpdating()) {
      externals.keepSourceFile(slots.get(node, Field.RNODE_FILE));
    }
    List<Field> followed = NodeTypes.followed(type);
    if (followed == null) {
      externals.traceAmbiguous(slots.location(node, Field.RNODE_U1), 3, visitor);
      return NO_TAIL;
    }
    if (type == NodeTypes.ALLOCA) {
      externals.traceAmbiguous(
          slots.get(node, Field.RNODE_U1), slots.get(node, Field.RNODE_U3), visitor.restarted());
    }
    for (int i = 0; i < followed.size() - 1; i++) {
      visitor.field(slots.location(node, followed.get(i)));
    }
    return followed.isEmpty() ? NO_TAIL : slots.location(node, followed.get(followed.size() - 1));
  }

  /**
   * Gives each malloc'd block that an object owns, in an order in which they can be freed. A
   * wrapped struct and a file's record are not among them, since freeing those takes more than
   * {@code free}.
   */
  public void forEachBuffer(long object, LongConsumer action) {
    long flags = slots.flags(object);
    boolean owns = (flags & Flags.SHARED) == 0;
    switch (slots.typeIn(object, flags)) {
      case CLASS, MODULE -> {
        tables.forEachBlock(slots.get(object, Field.RCLASS_M_TBL), action);
        tables.forEachBlock(slots.get(object, Field.RCLASS_IV_TBL), action);
      }
      case STRING -> block(owns ? slots.get(object, Field.RSTRING_BYTES) : 0, action);
      case ARRAY -> block(owns ? slots.arrayBuffer(object) : 0, action);
      case REGEXP -> {
        block(slots.get(object, Field.RREGEXP_PATTERN), action);
        block(slots.get(object, Field.RREGEXP_SOURCE), action);
      }
      case HASH -> tables.forEachBlock(slots.get(object, Field.RHASH_TABLE), action);
      case STRUCT -> block(slots.get(object, Field.RSTRUCT_MEMBERS), action);
      case BIGNUM -> block(slots.get(object, Field.RBIGNUM_DIGITS), action);
      case MATCH -> block(slots.get(object, Field.RMATCH_REGISTERS), action);
      case SCOPE -> scopeBuffers(object, action);
      case NODE -> {
        int type = NodeTypes.inFlags(flags);
        block(
            type == NodeTypes.SCOPE || type == NodeTypes.ALLOCA
                ? slots.get(object, Field.RNODE_U1)
                : 0,
            action);
      }
      default -> {}
    }
  }

  /** The word before the variables is the node that owns the names, or 0 if the scope does. */
  private void scopeBuffers(long scope, LongConsumer action) {
    long variables = slots.get(scope, Field.RSCOPE_VARIABLES);
    long flags = slots.get(scope, Field.RSCOPE_FLAGS);
    if (variables != 0 && flags != 0) {
      boolean ownsNames = memory.word(variables - wordSize) == 0 && (flags & SCOPE_CLONE) == 0;
      block(ownsNames ? slots.get(scope, Field.RSCOPE_NAMES) : 0, action);
      block((flags & SCOPE_MALLOC) != 0 ? variables - wordSize : 0, action);
    }
  }

  private static void block(long address, LongConsumer action) {
    if (address != 0) {
      action.accept(address);
    }
  }

  private void fields(long first, long count, EdgeVisitor visitor) {
    for (long i = 0; i < count; i++) {
      visitor.field(first + i * wordSize);
    }
  }
}
