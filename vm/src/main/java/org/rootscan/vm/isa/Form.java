package org.rootscan.vm.isa;

import java.util.List;

/** The operand lists that instructions have. */
public enum Form {
  NONE(),
  MOVE(Operand.RESULT, Operand.SOURCE),
  BINARY(Operand.RESULT, Operand.LEFT, Operand.SOURCE),
  LOAD(Operand.RESULT, Operand.ADDRESS),
  STORE(Operand.VALUE, Operand.ADDRESS),
  BRANCH(Operand.LEFT, Operand.SOURCE, Operand.TARGET),
  SOURCE(Operand.SOURCE),
  RESULT(Operand.RESULT),
  ADDRESS(Operand.ADDRESS),
  FRAME(Operand.FRAME_SIZE, Operand.SAVED),
  NUMBER(Operand.NUMBER),
  FLOAT_CONSTANT(Operand.FLOAT_RESULT, Operand.REAL),
  FLOAT_UNARY(Operand.FLOAT_RESULT, Operand.FLOAT_LEFT),
  FLOAT_BINARY(Operand.FLOAT_RESULT, Operand.FLOAT_LEFT, Operand.FLOAT_RIGHT),
  FLOAT_COMPARE(Operand.RESULT, Operand.FLOAT_LEFT, Operand.FLOAT_RIGHT),
  FLOAT_LOAD(Operand.FLOAT_RESULT, Operand.ADDRESS),
  FLOAT_STORE(Operand.FLOAT_VALUE, Operand.ADDRESS),
  TO_FLOAT(Operand.FLOAT_RESULT, Operand.SOURCE),
  FROM_FLOAT(Operand.RESULT, Operand.FLOAT_LEFT);

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Operand> operands;

  Form(Operand... operands) {
    this.operands = List.of(operands);
  }

  public List<Operand> operands() {
    return operands;
  }

  public boolean has(Operand operand) {
    return operands.contains(operand);
  }
}
