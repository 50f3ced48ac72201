package org.rootscan.tools.assembler.preprocessor;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.syntax.Cursor;
import org.rootscan.tools.assembler.syntax.Line;
import org.rootscan.tools.assembler.unit.ExpressionParser;

/** The {@code .if} family, and whether lines are being skipped. */
public final class Conditionals {
  public static final List<String> NAMES =
      List.of(
          ".if", ".ifeq", ".ifne", ".ifgt", ".ifge", ".iflt", ".ifle", ".ifdef", ".ifndef", ".ifb",
          ".ifnb", ".ifc", ".ifnc", ".elseif", ".else", ".endif");

  /** Where one {@code .if} stands. */
  private enum State {
    TAKING,
    WAITING,
    DONE
  }

  private record Open(Line line, State state, boolean afterElse) {}

  private final ExpressionParser expressions;
  private final Predicate<String> isDefined;
  private final Deque<Open> open = new ArrayDeque<>();

  public Conditionals(ExpressionParser expressions, Predicate<String> isDefined) {
    this.expressions = expressions;
    this.isDefined = isDefined;
  }

  boolean isSkipping() {
    return !open.isEmpty() && open.element().state() != State.TAKING;
  }

  int depth() {
    return open.size();
  }

  /** Forgets every {@code .if} beyond a depth, and returns the outermost of them. */
  @Nullable Line closeTo(int depth) {
    Line outermost = null;
    while (open.size() > depth) {
      outermost = open.pop().line();
    }
    return outermost;
  }

  /** Carries out one of {@link #NAMES}. If its condition is wrong, all its branches are skipped. */
  void run(String name, Cursor in) {
    Line line = in.line();
    boolean waiting = !isSkipping();
    if (!name.startsWith(".if")) {
      if (open.isEmpty()) {
        throw line.error(name + " has no .if before it");
      }
      if (open.element().afterElse() && !name.equals(".endif")) {
        throw line.error(name + " cannot follow .else");
      }
      Open current = open.pop();
      if (name.equals(".endif")) {
        return;
      }
      line = current.line();
      waiting = current.state() == State.WAITING;
    }
    open.push(new Open(line, State.DONE, name.equals(".else")));
    if (waiting) {
      State state = holds(name, in) ? State.TAKING : State.WAITING;
      open.push(new Open(line, state, open.pop().afterElse()));
    } else {
      in.rest();
    }
  }

  private boolean holds(String name, Cursor in) {
    return switch (name) {
      case ".else" -> true;
      case ".ifdef", ".ifndef" -> isDefined.test(in.name("a name")) == name.equals(".ifdef");
      case ".ifb", ".ifnb" -> in.rest().isEmpty() == name.equals(".ifb");
      case ".ifc", ".ifnc" -> {
        String first = in.argument();
        in.expect(",", "and a second text to compare");
        yield first.equals(in.rest()) == name.equals(".ifc");
      }
      case ".ifeq" -> expressions.constant(in) == 0;
      case ".ifgt" -> expressions.constant(in) > 0;
      case ".ifge" -> expressions.constant(in) >= 0;
      case ".iflt" -> expressions.constant(in) < 0;
      case ".ifle" -> expressions.constant(in) <= 0;
      default -> expressions.constant(in) != 0;
    };
  }
}
