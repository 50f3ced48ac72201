package org.rootscan.tools.assembler.unit;

import org.rootscan.tools.assembler.syntax.Line;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.isa.Instruction;

/**
 * Bytes that wait for the value of an expression.
 *
 * @param offset where the data or the instruction starts
 */
public record Fixup(
    Kind kind, SectionBuffer section, int offset, int width, Expr value, Line line, int column) {
  /** What the value is for. */
  public enum Kind {
    DATA,
    IMMEDIATE,
    JUMP,
    BRANCH
  }

  /** Checks the value and writes it. Jumps and branches need the text to have been placed. */
  public void apply(long number, MachineSpec machine) {
    // A weak name that nothing defines is 0, and a call of it faults only if it is reached.
    if (kind == Kind.BRANCH || (kind == Kind.JUMP && number != 0)) {
      checkTarget(number, machine);
    }
    if (kind == Kind.BRANCH) {
      section.write(
          offset + Instruction.EXTRA_AT,
          Integer.BYTES,
          (number - section.address() - offset) / Instruction.SIZE);
      return;
    }
    int bits = Byte.SIZE * width;
    if (bits < Long.SIZE && (number < -(1L << (bits - 1)) || number >= 1L << bits)) {
      String room =
          kind == Kind.DATA
              ? width + (width == 1 ? " byte" : " bytes")
              : "a " + bits + "-bit word on " + machine.name();
      throw line.error(
          column,
          number
              + " does not fit in "
              + room
              + "; the range is "
              + -(1L << (bits - 1))
              + " to "
              + ((1L << bits) - 1));
    }
    if (kind == Kind.DATA) {
      section.write(offset, width, number);
    } else {
      section.write(offset + Instruction.IMMEDIATE_AT, Long.BYTES, number & machine.wordMask());
    }
  }

  private void checkTarget(long address, MachineSpec machine) {
    long lowest = kind == Kind.JUMP ? machine.base() : section.address();
    if (address < lowest
        || address > section.address() + section.finalSize()
        || address % Instruction.SIZE != 0) {
      throw line.error(
          column,
          "this is not the address of an instruction"
              + (kind == Kind.BRANCH
                  ? "; a branch needs a label in .text"
                  : "; to jump anywhere else, put the address in a register"));
    }
  }
}
