package org.rootscan.tools.assembler.unit;

import org.rootscan.tools.assembler.syntax.Line;

/** One meaning of a name: a label, or a value from {@code .equ}. */
public final class Definition {
  private final String name;
  private final Line line;
  private final boolean label;
  private Expr value;

  public Definition(String name, Line line, boolean label, Expr value) {
    this.name = name;
    this.line = line;
    this.label = label;
    this.value = value;
  }

  public String name() {
    return name;
  }

  public Line line() {
    return line;
  }

  public boolean isLabel() {
    return label;
  }

  public Expr value() {
    return value;
  }

  /** Moves a label past padding, or remembers what an expression came to. */
  void settle(Expr.Value known) {
    value = known;
  }
}
