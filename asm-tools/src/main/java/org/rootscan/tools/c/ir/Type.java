package org.rootscan.tools.c.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The type of a value or of memory. */
public sealed interface Type {

  /** An integer of any width. */
  record Int(int bits) implements Type {}

  /** The types that have no parameters. */
  enum Basic implements Type {
    VOID,
    POINTER,
    FLOAT,
    DOUBLE
  }

  /** So many elements in a row. */
  record Array(long count, Type element) implements Type {}

  /** A function's type, as a call spells it. */
  record Signature(Type result, int fixed, boolean variadic) implements Type {}

  /** A type that can be mentioned and pointed at, and not used. */
  record Refused(String what) implements Type {}

  /**
   * A struct. One with a name can be mentioned before its fields are known, so it is not a record.
   */
  final class Struct implements Type {
    private @Nullable List<Type> fields;
    private boolean packed;

    static Struct of(List<Type> fields, boolean packed) {
      Struct struct = new Struct();
      struct.define(fields, packed);
      return struct;
    }

    void define(List<Type> newFields, boolean isPacked) {
      fields = newFields;
      packed = isPacked;
    }

    public List<Type> fields() {
      if (fields == null) {
        throw UnsupportedIr.malformed("a struct is used whose fields are not known");
      }
      return fields;
    }

    public boolean isPacked() {
      return packed;
    }
  }

  default boolean isReal() {
    return this == Basic.FLOAT || this == Basic.DOUBLE;
  }

  default boolean isAggregate() {
    return this instanceof Array || this instanceof Struct;
  }

  /** The type of an element or a field. */
  default Type member(long index) {
    if (this instanceof Array array) {
      return array.element();
    }
    if (this instanceof Struct struct && index >= 0 && index < struct.fields().size()) {
      return struct.fields().get((int) index);
    }
    throw this instanceof Refused refused
        ? UnsupportedIr.unsupported(refused.what())
        : UnsupportedIr.malformed("there is no member " + index);
  }
}
