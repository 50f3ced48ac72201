package org.rootscan.tools.assembler;

import java.util.ArrayList;
import java.util.List;
import org.rootscan.tools.assembler.syntax.Cursor;
import org.rootscan.tools.assembler.syntax.Line;
import org.rootscan.tools.assembler.syntax.Literals;
import org.rootscan.tools.assembler.syntax.Operator;
import org.rootscan.tools.assembler.unit.Expr;
import org.rootscan.tools.assembler.unit.ExpressionParser;
import org.rootscan.tools.assembler.unit.Fixup;
import org.rootscan.tools.assembler.unit.FunctionBody;
import org.rootscan.tools.assembler.unit.SectionBuffer;
import org.rootscan.tools.assembler.unit.Unit;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Operand;
import org.rootscan.vm.isa.Register;

/** Reads one instruction's operands, by its {@link Form}, and emits it. */
final class InstructionParser {
  private static final String REGISTERS = "g0-g7, o0-o5, l0-l7, i0-i5, sp or fp";

  private final Unit unit;
  private final ExpressionParser expressions;
  private final Cursor in;
  private final Opcode opcode;
  private int a;
  private int b;
  private int c;
  private int extra;
  private long immediate;
  private final List<Pending> pending = new ArrayList<>(2);

  private record Pending(Fixup.Kind kind, Expr value, int column) {}

  InstructionParser(Unit unit, ExpressionParser expressions, Cursor in, Opcode opcode) {
    this.unit = unit;
    this.expressions = expressions;
    this.in = in;
    this.opcode = opcode;
  }

  void emit(int column) {
    Line line = in.line();
    SectionBuffer text = unit.section();
    if (text.kind() != SectionKind.TEXT) {
      throw line.error(
          column,
          "an instruction cannot be in " + text.kind().directive() + "; put .text before it");
    }
    if (opcode == Opcode.SYS) {
      throw line.error(column, "only the loader writes sys; call a runtime function by its name");
    }
    text.align(line, Instruction.SIZE);
    FunctionBody function = unit.function();
    boolean bare = opcode.form() == Form.FRAME && in.atEnd();
    if (bare) {
      // Outside a .func nothing says which registers are used, so all are saved.
      extra = Register.CALLEE_SAVED;
    } else {
      operands();
    }
    int offset = text.reserve(line, Instruction.SIZE);
    Instruction instruction = new Instruction(opcode, a, b, c, extra, immediate);
    text.write(offset, instruction);
    unit.output().locate(offset, unit.positionOf(line), unit.takeNote());
    if (function != null) {
      function.note(instruction);
      if (bare) {
        function.completeLater(offset, opcode);
      }
    }
    for (Pending value : pending) {
      unit.output()
          .fill(
              new Fixup(
                  value.kind(),
                  text,
                  offset,
                  unit.machine().wordSize(),
                  value.value(),
                  line,
                  value.column()));
    }
  }

  private void operands() {
    boolean first = true;
    for (Operand operand : opcode.form().operands()) {
      if (!first && !in.accept(",")) {
        throw in.atEnd()
            ? in.expected("another operand (" + opcode.syntax() + ")")
            : in.expected("a comma (" + opcode.syntax() + ")");
      }
      first = false;
      operand(operand);
    }
    if (!in.atEnd()) {
      throw in.expected("the end of the line (" + opcode.syntax() + ")");
    }
  }

  private void operand(Operand operand) {
    switch (operand) {
      case RESULT, VALUE -> a = register();
      case LEFT -> b = register();
      case SOURCE -> source();
      case ADDRESS -> address();
      case TARGET -> expression(Fixup.Kind.BRANCH);
      case FLOAT_RESULT, FLOAT_VALUE -> a = floatRegister();
      case FLOAT_LEFT -> b = floatRegister();
      case FLOAT_RIGHT -> c = floatRegister();
      case REAL -> immediate = Double.doubleToLongBits(Literals.real(in));
      case FRAME_SIZE -> {
        int wordSize = unit.machine().wordSize();
        immediate =
            (expressions.constant(in, 0, Instruction.LARGEST_FRAME, "a frame's size")
                    + wordSize
                    - 1)
                & -wordSize;
      }
      case SAVED -> savedRegisters();
      case NUMBER -> extra = (int) expressions.constant(in);
    }
  }

  /** Takes a register, with or without a leading %, or takes nothing and returns -1. */
  private int optionalRegister() {
    int column = in.column();
    in.accept("%");
    int register = unit.register(in.word());
    if (register < 0) {
      in.moveTo(column);
    }
    return register;
  }

  private int register() {
    int register = optionalRegister();
    if (register < 0) {
      throw in.expected("a register (" + REGISTERS + ") for " + opcode.syntax());
    }
    return register;
  }

  private int floatRegister() {
    in.accept("%");
    int register = Register.parseFloat(in.peekWord());
    if (register < 0) {
      throw in.expected("a floating-point register (f0-f7) for " + opcode.syntax());
    }
    in.word();
    return register;
  }

  private void source() {
    if (in.peek() == '[') {
      throw in.error(opcode.mnemonic() + " cannot read memory; load the value with ld first");
    }
    int register = optionalRegister();
    if (register >= 0) {
      c = register;
    } else {
      expression(
          opcode == Opcode.JMP || opcode == Opcode.CALL ? Fixup.Kind.JUMP : Fixup.Kind.IMMEDIATE);
    }
  }

  private void expression(Fixup.Kind kind) {
    int column = in.column();
    pending.add(new Pending(kind, expressions.parse(in), column));
  }

  /**
   * A sum of up to two registers and any numbers. A frame slot stands for {@code fp} and its
   * offset.
   */
  private void address() {
    in.expect("[", "to start an address, as in [l0 + 2*W]");
    int start = in.column();
    List<Integer> registers = new ArrayList<>(2);
    Expr sum = Expr.Value.of(0);
    Operator sign = Operator.PLUS;
    while (sign != null) {
      int column = in.column();
      Routine.Slot slot = unit.slot(in.peekWord());
      int register = slot != null ? Register.FP : optionalRegister();
      if (register < 0) {
        sum = ExpressionParser.binary(sign, sum, expressions.term(in), in, column);
      } else if (sign == Operator.MINUS || registers.size() == 2) {
        throw in.line()
            .error(
                column,
                "an address adds at most two registers, and subtracts none; a frame slot counts as"
                    + " one");
      } else {
        registers.add(register);
      }
      if (slot != null) {
        in.word();
        sum = ExpressionParser.binary(sign, sum, Expr.Value.of(slot.offset()), in, column);
      }
      sign = in.accept("+") ? Operator.PLUS : in.accept("-") ? Operator.MINUS : null;
    }
    if (in.peek() == '*') {
      throw in.error("an address cannot scale a register; multiply it first, with mul or shl");
    }
    in.expect("]", "to end the address");
    b = registers.isEmpty() ? 0 : registers.get(0);
    c = registers.size() < 2 ? 0 : registers.get(1);
    pending.add(new Pending(Fixup.Kind.IMMEDIATE, sum, start));
  }

  private void savedRegisters() {
    in.expect("{", "to start a list of registers, as in {l0, i0}");
    while (!in.accept("}")) {
      int column = in.column();
      int bit = Register.savedBit(register());
      if (bit == 0) {
        throw in.line().error(column, "only l and i registers are saved");
      }
      extra |= bit;
      if (!in.sees("}")) {
        in.expect(",", "between registers");
      }
    }
  }
}
