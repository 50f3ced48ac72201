package org.rootscan.tools.assembler.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The binary operators, with the GNU assembler's precedence. Longer spellings come first. */
public enum Operator {
  SHIFT_LEFT("<<", 6),
  SHIFT_RIGHT(">>", 6),
  BOTH("&&", 2),
  EITHER("||", 1),
  EQUAL("==", 3),
  UNEQUAL("!=", 3),
  AT_MOST("<=", 3),
  AT_LEAST(">=", 3),
  LESS("<", 3),
  GREATER(">", 3),
  TIMES("*", 6),
  OVER("/", 6),
  MODULO("%", 6),
  AND("&", 5),
  OR("|", 5),
  XOR("^", 5),
  PLUS("+", 4),
  MINUS("-", 4);

  private static final List<Operator> ALL = List.of(values());

  private final String spelling;
  private final int precedence;

  Operator(String spelling, int precedence) {
    this.spelling = spelling;
    this.precedence = precedence;
  }

  /** The operator that comes next, without taking it. */
  public static @Nullable Operator next(Cursor in) {
    char first = in.peek();
    if (in.atEnd() || first == ',' || first == ')') {
      return null;
    }
    for (Operator operator : ALL) {
      if (operator.spelling.charAt(0) == first && in.sees(operator.spelling)) {
        return operator;
      }
    }
    return null;
  }

  public String spelling() {
    return spelling;
  }

  public int precedence() {
    return precedence;
  }

  /** Works in 64 bits, signed. Division by zero throws {@link ArithmeticException}. */
  public long apply(long a, long b) {
    boolean shiftsOut = b < 0 || b >= Long.SIZE;
    return switch (this) {
      case SHIFT_LEFT -> shiftsOut ? 0 : a << b;
      case SHIFT_RIGHT -> a >> (shiftsOut ? Long.SIZE - 1 : b);
      case BOTH -> truth(a != 0 && b != 0);
      case EITHER -> truth(a != 0 || b != 0);
      case EQUAL -> truth(a == b);
      case UNEQUAL -> truth(a != b);
      case AT_MOST -> truth(a <= b);
      case AT_LEAST -> truth(a >= b);
      case LESS -> truth(a < b);
      case GREATER -> truth(a > b);
      case TIMES -> a * b;
      case OVER -> a / b;
      case MODULO -> a % b;
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case PLUS -> a + b;
      case MINUS -> a - b;
    };
  }

  private static long truth(boolean value) {
    return value ? 1 : 0;
  }
}
