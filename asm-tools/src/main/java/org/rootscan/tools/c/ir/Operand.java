package org.rootscan.tools.c.ir;

import org.jspecify.annotations.Nullable;

/**
 * A value with its type, and how it is passed if it is an argument.
 *
 * @param unsigned whether a narrow integer travels zero-extended
 * @param copied for a pointer that stands for a struct passed by value, the struct's type
 * @param align what a pointer is known to be a multiple of
 */
public record Operand(Type type, Value value, boolean unsigned, @Nullable Type copied, int align) {
  public Operand(Type type, Value value) {
    this(type, value, false, null, 1);
  }

  /** Its value, which must be an integer constant. */
  public long constant() {
    if (value instanceof Value.Whole number) {
      return number.value().longValue();
    }
    if (value instanceof Value.Zero) {
      return 0;
    }
    throw UnsupportedIr.malformed("a constant is needed");
  }

  public boolean isConstant() {
    return value instanceof Value.Whole || value instanceof Value.Zero;
  }
}
