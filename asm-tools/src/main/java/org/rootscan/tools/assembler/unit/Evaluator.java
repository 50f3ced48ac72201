package org.rootscan.tools.assembler.unit;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.syntax.Operator;

/**
 * Works out expressions: as far as it can while files are being read, and in full once they are
 * linked.
 */
public final class Evaluator {
  /** Bounds a chain of constants that are each defined by a later one, and so catches a cycle. */
  private static final int DEEPEST = 4 * ExpressionParser.DEEPEST;

  /** Finds a name that its own file does not define. */
  public interface Outside {
    /** Returns null if the name cannot be known yet. */
    @Nullable Expr resolve(Expr.Name name);
  }

  private final Outside outside;

  public Evaluator(Outside outside) {
    this.outside = outside;
  }

  /** The number that an expression stands for, if that is known. */
  public OptionalLong number(Expr expr) {
    Expr.Value value = evaluate(expr, 0);
    return value != null && value.section() == null
        ? OptionalLong.of(value.offset())
        : OptionalLong.empty();
  }

  private Expr.@Nullable Value evaluate(Expr expr, int depth) {
    if (expr instanceof Expr.Value value) {
      SectionBuffer section = value.section();
      return section != null && section.isPlaced()
          ? Expr.Value.of(section.address() + value.offset())
          : value;
    }
    if (expr instanceof Expr.Name name) {
      return lookUp(name, depth);
    }
    Expr.Binary binary = (Expr.Binary) expr;
    if (depth > DEEPEST) {
      throw binary
          .line()
          .error(
              binary.column(),
              "this expression is defined in terms of itself, or is nested too deeply");
    }
    Expr.Value left = evaluate(binary.left(), depth + 1);
    Expr.Value right = left == null ? null : evaluate(binary.right(), depth + 1);
    return left == null || right == null ? null : combine(binary, left, right);
  }

  private Expr.@Nullable Value lookUp(Expr.Name name, int depth) {
    if (depth > DEEPEST) {
      throw name.line()
          .error(
              name.column(),
              "'"
                  + name.name()
                  + "' is defined in terms of itself, or through too many other names");
    }
    Definition definition =
        name.definition() != null ? name.definition() : name.scope().find(name.name());
    Expr meaning = definition != null ? definition.value() : outside.resolve(name);
    Expr.Value value = meaning == null ? null : evaluate(meaning, depth + 1);
    if (definition != null && !definition.isLabel() && value != null) {
      definition.settle(value);
    }
    return value;
  }

  /**
   * Before linking, only an address plus or minus a number, or a distance within a section, is
   * known.
   */
  static Expr.@Nullable Value combine(Expr.Binary binary, Expr.Value left, Expr.Value right) {
    Operator operator = binary.operator();
    SectionBuffer section = null;
    if (operator == Operator.PLUS && (left.section() == null || right.section() == null)) {
      section = left.section() != null ? left.section() : right.section();
    } else if (operator == Operator.MINUS
        && (right.section() == null || right.section() == left.section())) {
      section = right.section() == null ? left.section() : null;
    } else if (left.section() != null || right.section() != null) {
      return null;
    }
    try {
      return new Expr.Value(section, operator.apply(left.offset(), right.offset()));
    } catch (ArithmeticException e) {
      throw binary.line().error(binary.column(), "division by zero");
    }
  }
}
