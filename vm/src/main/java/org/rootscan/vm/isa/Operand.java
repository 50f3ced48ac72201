package org.rootscan.vm.isa;

/** A kind of operand, and the fields of an {@link Instruction} that hold it. */
public enum Operand {
  /** A register that is written, in {@code a}. */
  RESULT("rd"),
  /** A register that is read, in {@code a}. */
  VALUE("rs"),
  /** A register that is read, in {@code b}. */
  LEFT("ra"),
  /** The register {@code c}, or the {@code immediate}; the other is zero. */
  SOURCE("src"),
  /** The sum of registers {@code b} and {@code c} and the {@code immediate}. */
  ADDRESS("[address]"),
  /** A branch target, as a distance in instructions, in {@code extra}. */
  TARGET("label"),
  /** A floating-point register that is written, in {@code a}. */
  FLOAT_RESULT("fd"),
  /** A floating-point register that is read, in {@code a}. */
  FLOAT_VALUE("fs"),
  /** A floating-point register that is read, in {@code b}. */
  FLOAT_LEFT("fa"),
  /** A floating-point register that is read, in {@code c}. */
  FLOAT_RIGHT("fb"),
  /** The bits of a double, in the {@code immediate}. */
  REAL("number"),
  /** Bytes of frame slots, in the {@code immediate}. */
  FRAME_SIZE("size"),
  /** A set of callee-saved registers, in {@code extra}. */
  SAVED("{registers}"),
  /** A small number, in {@code extra}. */
  NUMBER("n");

  private final String syntax;

  Operand(String syntax) {
    this.syntax = syntax;
  }

  /** How the manual and error messages show it. */
  public String syntax() {
    return syntax;
  }
}
