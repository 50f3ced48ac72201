package org.rootscan.tools.assembler;

/** One meaning of a name: a label, or a value from {@code .equ}. */
final class Definition {
  private final String name;
  private final Line line;
  private final boolean label;
  private Expr value;

  Definition(String name, Line line, boolean label, Expr value) {
    this.name = name;
    this.line = line;
    this.label = label;
    this.value = value;
  }

  String name() {
    return name;
  }

  Line line() {
    return line;
  }

  boolean isLabel() {
    return label;
  }

  Expr value() {
    return value;
  }

  /** Moves a label past padding, or remembers what an expression came to. */
  void settle(Expr.Value known) {
    value = known;
  }
}
