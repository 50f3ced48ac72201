package org.rootscan.gc.heap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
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
    /** Shows the visitor an object's generic instance variables. */
    void traceGenericIvars(long object, EdgeVisitor visitor);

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
    long flags = slots.flags(object);
    ObjectType type = slots.typeIn(object, flags);
    if ((flags & Flags.EXIVAR) != 0) {
      externals.traceGenericIvars(object, visitor.restarted());
    }
    if (type == ObjectType.NODE) {
      return traceNode(object, NodeTypes.inFlags(flags), visitor);
    }
    visitor.field(slots.location(object, Field.RBASIC_KLASS));
    if (type == ObjectType.OBJECT) {
      fields(slots.location(object, Field.ROBJECT_FIELDS), Field.INLINE_FIELDS, visitor);
      return NO_TAIL;
    }
    Field tail = traceContents(object, type, flags, visitor);
    return tail == null ? NO_TAIL : slots.location(object, tail);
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

  /** Returns the word that is the tail, if there is one. */
  private @Nullable Field traceContents(
      long object, ObjectType type, long flags, EdgeVisitor visitor) {
    switch (type) {
      case CLASS, MODULE, ICLASS -> {
        traceValues(slots.get(object, Field.RCLASS_M_TBL), visitor);
        tables.forEachEntry(
            slots.get(object, Field.RCLASS_IV_TBL), entry -> traceConstant(entry, visitor));
        return Field.RCLASS_SUPERCLASS;
      }
      case STRING -> {
        return (flags & (Flags.SHARED | Flags.ASSOCIATED)) != 0 ? Field.RSTRING_AUX : null;
      }
      case ARRAY -> {
        if ((flags & Flags.SHARED) != 0) {
          return Field.RARRAY_AUX;
        }
        fields(
            slots.get(object, Field.RARRAY_ELEMENTS),
            slots.get(object, Field.RARRAY_LENGTH),
            visitor);
      }
      case HASH -> {
        tables.forEachEntry(
            slots.get(object, Field.RHASH_TABLE), entry -> traceHashEntry(entry, visitor));
        return Field.RHASH_DEFAULT;
      }
      case DATA -> externals.traceData(object, visitor.restarted());
      case STRUCT ->
          fields(
              slots.get(object, Field.RSTRUCT_MEMBERS),
              slots.get(object, Field.RSTRUCT_LENGTH),
              visitor);
      case MATCH -> {
        return Field.RMATCH_STRING;
      }
      case VARMAP -> {
        visitor.field(slots.location(object, Field.RVARMAP_VALUE));
        return Field.RVARMAP_NEXT;
      }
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
      case FLOAT, REGEXP, BIGNUM, FILE, BLKTAG -> {}
      default -> throw slots.broken(object, flags);
    }
    return null;
  }

  /**
   * A key that is hashed by its address must not move. Its entry's hash is odd, and no other's is.
   */
  private void traceHashEntry(long entry, EdgeVisitor visitor) {
    if ((memory.word(entry) & 1) != 0) {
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
      case ARRAY -> block(owns ? slots.get(object, Field.RARRAY_ELEMENTS) : 0, action);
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
    visitor.fields(first, count, wordSize);
  }
}
