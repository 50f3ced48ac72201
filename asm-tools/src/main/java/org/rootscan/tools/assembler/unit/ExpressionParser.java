package org.rootscan.tools.assembler.unit;

import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.syntax.Cursor;
import org.rootscan.tools.assembler.syntax.Literals;
import org.rootscan.tools.assembler.syntax.Operator;
import org.rootscan.vm.isa.Register;

/** Reads expressions. */
public final class ExpressionParser {
  static final int DEEPEST = 256;

  private final Unit unit;
  private final Evaluator evaluator;

  public ExpressionParser(Unit unit, Map<String, Long> predefined) {
    this.unit = unit;
    evaluator =
        new Evaluator(
            name -> {
              Long value = predefined.get(name.name());
              return value == null ? null : Expr.Value.of(value);
            });
  }

  public Expr parse(Cursor in) {
    return parse(in, 0, 0);
  }

  /** Reads up to the next {@code +} or {@code -} that is outside parentheses. */
  public Expr term(Cursor in) {
    return parse(in, Operator.PLUS.precedence(), 0);
  }

  /** Reads an expression whose value is needed at once. */
  public long constant(Cursor in) {
    int column = in.column();
    Expr expr = parse(in);
    OptionalLong number = evaluator.number(expr);
    if (number.isEmpty()) {
      Expr.Name unknown = firstUnknown(expr);
      throw unknown != null
          ? unknown
              .line()
              .error(
                  unknown.column(),
                  "'"
                      + unknown.name()
                      + "' has no value yet; define it above this line, or with -D")
          : in.line()
              .error(
                  column,
                  "this must be a number that is known here, and addresses are not known until"
                      + " linking");
    }
    return number.getAsLong();
  }

  public long constant(Cursor in, long min, long max, String what) {
    int column = in.column();
    long value = constant(in);
    if (value < min || value > max) {
      throw in.line()
          .error(column, what + " must be from " + min + " to " + max + ", not " + value);
    }
    return value;
  }

  /** Reads the value of a constant, and fixes it now if it can be. */
  public Expr definition(Cursor in) {
    Expr expr = parse(in);
    OptionalLong number = evaluator.number(expr);
    return number.isPresent() ? Expr.Value.of(number.getAsLong()) : expr;
  }

  private Expr.@Nullable Name firstUnknown(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      Expr.Name left = firstUnknown(binary.left());
      return left != null ? left : firstUnknown(binary.right());
    }
    return expr instanceof Expr.Name name
            && name.definition() == null
            && evaluator.number(name).isEmpty()
        ? name
        : null;
  }

  private Expr parse(Cursor in, int above, int depth) {
    Expr left = unary(in, depth);
    for (Operator operator = Operator.next(in);
        operator != null && operator.precedence() > above;
        operator = Operator.next(in)) {
      int column = in.column();
      in.accept(operator.spelling());
      left = binary(operator, left, parse(in, operator.precedence(), depth), in, column);
    }
    return left;
  }

  public static Expr binary(Operator operator, Expr left, Expr right, Cursor in, int column) {
    Expr.Binary binary = new Expr.Binary(operator, left, right, in.line(), column);
    Expr.Value folded =
        left instanceof Expr.Value a && right instanceof Expr.Value b
            ? Evaluator.combine(binary, a, b)
            : null;
    return folded != null ? folded : binary;
  }

  private Expr unary(Cursor in, int depth) {
    int column = in.column();
    if (depth > DEEPEST) {
      throw in.error("the expression is nested more than " + DEEPEST + " deep");
    }
    if (in.accept("(")) {
      Expr inner = parse(in, 0, depth + 1);
      in.expect(")", "to close the parenthesis");
      return inner;
    }
    if (in.accept("+")) {
      return unary(in, depth + 1);
    }
    if (in.accept("-")) {
      return binary(Operator.MINUS, Expr.Value.of(0), unary(in, depth + 1), in, column);
    }
    if (in.accept("~")) {
      return binary(Operator.XOR, Expr.Value.of(-1), unary(in, depth + 1), in, column);
    }
    if (in.accept("!")) {
      return binary(Operator.EQUAL, Expr.Value.of(0), unary(in, depth + 1), in, column);
    }
    return in.peek() == '\'' ? Expr.Value.of(Literals.character(in)) : atom(in);
  }

  private Expr atom(Cursor in) {
    int column = in.column();
    String word = in.peekWord();
    if (word.isEmpty()) {
      throw in.peek() == '"'
          ? in.error("a string cannot stand here; put it in .data under a label, with .asciz")
          : in.expected("a number or a name");
    }
    String name = word;
    if (Character.isDigit(word.charAt(0))) {
      String number = word.substring(0, word.length() - 1);
      if (!Scope.isNumeric(number) || !(word.endsWith("f") || word.endsWith("b"))) {
        return Expr.Value.of(Literals.integer(in));
      }
      name = unit.scope().numericName(number, word.endsWith("f"));
    } else if (unit.register(word) >= 0 || Register.parseFloat(word) >= 0) {
      throw in.error("'" + word + "' is a register, and only numbers and labels can stand here");
    } else if (unit.slot(word) != null) {
      throw in.error(
          "'"
              + word
              + "' is a frame slot; write ["
              + word
              + "] with ld or st, or with lea for its address");
    }
    in.word();
    if (name.equals(".") && unit.knowsAddresses()) {
      return unit.section().here();
    }
    Definition definition = unit.scope().find(name);
    if (definition == null) {
      unit.scope().want(name);
    } else if (!definition.isLabel() && definition.value() instanceof Expr.Value value) {
      return value;
    }
    return new Expr.Name(name, definition, unit.scope(), in.line(), column);
  }
}
