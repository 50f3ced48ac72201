package org.rootscan.tools.assembler.unit;

import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.syntax.Line;
import org.rootscan.tools.assembler.syntax.Operator;

/** An expression. What is made of numbers alone has been folded to one. */
public sealed interface Expr {
  /**
   * A number, or an offset into a section whose address is not known until linking.
   *
   * @param section null for a plain number
   */
  record Value(@Nullable SectionBuffer section, long offset) implements Expr {
    public static Value of(long number) {
      return new Value(null, number);
    }
  }

  /**
   * A name.
   *
   * @param definition what it meant when it was read; null if it had not been defined yet
   */
  record Name(String name, @Nullable Definition definition, Scope scope, Line line, int column)
      implements Expr {}

  /** An operator with its operands. Unary operators are written with these too. */
  record Binary(Operator operator, Expr left, Expr right, Line line, int column) implements Expr {}
}
