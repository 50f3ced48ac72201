package org.rootscan.gc.ruby.control;

import java.util.function.Predicate;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.types.CoreTypes;

/**
 * Ruby's implicit conversions: a value of the wrong type is asked for one of the right type, with a
 * method such as {@code to_str}.
 */
public record Conversions(ObjectSpace space, CoreTypes types, Dispatch dispatch) {
  public long string(long value) {
    return required(value, tryString(value), "String");
  }

  /** Nil if the value cannot be converted. */
  public long tryString(long value) {
    return converted(value, "to_str", "String", type -> type == ObjectType.STRING);
  }

  public long array(long value) {
    return required(value, tryArray(value), "Array");
  }

  /** Nil if the value cannot be converted. */
  public long tryArray(long value) {
    return converted(value, "to_ary", "Array", type -> type == ObjectType.ARRAY);
  }

  /** A number of any type as it is, and anything else as an Integer. */
  public long integer(long value) {
    return space.typeOf(value) == ObjectType.FLOAT
        ? value
        : required(
            value,
            converted(
                value,
                "to_int",
                "Integer",
                type -> type == ObjectType.FIXNUM || type == ObjectType.BIGNUM),
            "Integer");
  }

  /**
   * The value's {@code to_f}, unless it is a number or a String. Whoever reads the result checks
   * its type.
   */
  public long real(long value) {
    long result =
        switch (space.typeOf(value)) {
          case FIXNUM, BIGNUM, STRING -> Values.NIL;
          default -> converted(value, "to_f", "Float", type -> type == ObjectType.FLOAT);
        };
    return result == Values.NIL ? value : result;
  }

  private long converted(long value, String method, String target, Predicate<ObjectType> wanted) {
    if (wanted.test(space.typeOf(value))) {
      return value;
    }
    long result = dispatch.ask(value, method);
    if (result == Values.UNDEF || result == Values.NIL) {
      return Values.NIL;
    }
    if (!wanted.test(space.typeOf(result))) {
      throw BuiltinClass.TYPE_ERROR.raise(
          className(value) + "#" + method + " gave " + className(result) + ", not " + target);
    }
    return result;
  }

  private long required(long value, long result, String target) {
    if (result == Values.NIL) {
      ObjectType type = space.typeOf(value);
      boolean named = type == ObjectType.NIL || type == ObjectType.TRUE || type == ObjectType.FALSE;
      throw BuiltinClass.TYPE_ERROR.raise(
          "no implicit conversion of "
              + (named ? type.title() : className(value))
              + " into "
              + target);
    }
    return result;
  }

  private String className(long value) {
    return types.classes().nameOf(types.classes().classOf(value));
  }
}
