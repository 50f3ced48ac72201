package org.rootscan.gc.heap;

import java.util.function.LongConsumer;

/** Each type's children and buffers. Marking, freeing and reporting all go by this one account. */
public final class ObjectGraph {
  /** What {@link #trace} returns for an object with no tail. */
  public static final long NO_TAIL = 0;

  private final Slots slots;
  private final int wordSize;

  public ObjectGraph(Slots slots) {
    this.slots = slots;
    wordSize = slots.memory().wordSize();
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
    visitor.field(slots.location(object, Field.RBASIC_KLASS));
    switch (type) {
      case OBJECT ->
          fields(slots.location(object, Field.ROBJECT_FIELDS), Field.INLINE_FIELDS, visitor);
      case STRING -> {
        if ((flags & (Flags.SHARED | Flags.ASSOCIATED)) != 0) {
          return slots.location(object, Field.RSTRING_AUX);
        }
      }
      case ARRAY -> {
        if ((flags & Flags.SHARED) != 0) {
          return slots.location(object, Field.RARRAY_AUX);
        }
        fields(
            slots.get(object, Field.RARRAY_ELEMENTS),
            slots.get(object, Field.RARRAY_LENGTH),
            visitor);
      }
      case CLASS, FLOAT -> {}
      default -> throw slots.broken(object, flags);
    }
    return NO_TAIL;
  }

  /** Shows the visitor all of an object's references. */
  public void traceAll(long object, EdgeVisitor visitor) {
    long tail = trace(object, visitor);
    if (tail != NO_TAIL) {
      visitor.field(tail);
    }
  }

  /** Gives each malloc'd block that an object owns, in an order in which they can be freed. */
  public void forEachBuffer(long object, LongConsumer action) {
    long flags = slots.flags(object);
    switch (slots.typeIn(object, flags)) {
      case STRING -> unshared(flags, slots.get(object, Field.RSTRING_BYTES), action);
      case ARRAY -> unshared(flags, slots.get(object, Field.RARRAY_ELEMENTS), action);
      default -> {}
    }
  }

  private static void unshared(long flags, long buffer, LongConsumer action) {
    if ((flags & Flags.SHARED) == 0 && buffer != 0) {
      action.accept(buffer);
    }
  }

  private void fields(long first, long count, EdgeVisitor visitor) {
    for (long i = 0; i < count; i++) {
      visitor.field(first + i * wordSize);
    }
  }
}
