package org.rootscan.vm.isa;

import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Every instruction. The numbers are stored in images, so they never change; 0 is left illegal. */
public enum Opcode {
  NOP(0x01, Form.NONE, "Does nothing."),
  MOV(0x02, Form.MOVE, "rd = src."),
  LEA(0x03, Form.LOAD, "rd = the address itself."),
  NEG(0x04, Form.MOVE, "rd = -src."),
  NOT(0x05, Form.MOVE, "rd = src with every bit flipped."),
  SEXT1(0x06, Form.MOVE, "rd = the low byte of src, sign-extended."),
  SEXT2(0x07, Form.MOVE, "rd = the low 2 bytes of src, sign-extended."),
  SEXT4(0x08, Form.MOVE, "rd = the low 4 bytes of src, sign-extended."),

  ADD(0x10, Form.BINARY, "rd = ra + src."),
  SUB(0x11, Form.BINARY, "rd = ra - src."),
  MUL(0x12, Form.BINARY, "rd = the low word of ra * src."),
  MULHU(0x13, Form.BINARY, "rd = the high word of ra * src, unsigned."),
  DIV(0x14, Form.BINARY, "rd = ra / src, signed, rounded toward zero. Faults if src is 0."),
  DIVU(0x15, Form.BINARY, "rd = ra / src, unsigned. Faults if src is 0."),
  REM(0x16, Form.BINARY, "rd = the remainder of div, with the sign of ra."),
  REMU(0x17, Form.BINARY, "rd = the remainder of divu."),
  AND(0x18, Form.BINARY, "rd = ra and src, bit by bit."),
  OR(0x19, Form.BINARY, "rd = ra or src, bit by bit."),
  XOR(0x1a, Form.BINARY, "rd = ra exclusive-or src, bit by bit."),
  SHL(0x1b, Form.BINARY, "rd = ra shifted left by src, modulo the bits in a word."),
  SHR(0x1c, Form.BINARY, "rd = ra shifted right, filling with zeros."),
  SAR(0x1d, Form.BINARY, "rd = ra shifted right, filling with its sign."),
  SEQ(0x20, Form.BINARY, "rd = 1 if ra = src, else 0."),
  SNE(0x21, Form.BINARY, "rd = 1 if ra differs from src, else 0."),
  SLT(0x22, Form.BINARY, "rd = 1 if ra < src, signed, else 0."),
  SLTU(0x23, Form.BINARY, "rd = 1 if ra < src, unsigned, else 0."),

  LD(0x30, Form.LOAD, "Loads a word."),
  LD1(0x31, Form.LOAD, "Loads a byte, zero-extended."),
  LD2(0x32, Form.LOAD, "Loads 2 bytes, zero-extended."),
  LD4(0x33, Form.LOAD, "Loads 4 bytes, zero-extended."),
  LD8(0x34, Form.LOAD, "Loads 8 bytes; a 32-bit machine keeps the low word."),
  LD1S(0x35, Form.LOAD, "Loads a byte, sign-extended."),
  LD2S(0x36, Form.LOAD, "Loads 2 bytes, sign-extended."),
  LD4S(0x37, Form.LOAD, "Loads 4 bytes, sign-extended."),
  ST(0x38, Form.STORE, "Stores a word."),
  ST1(0x39, Form.STORE, "Stores the low byte."),
  ST2(0x3a, Form.STORE, "Stores the low 2 bytes."),
  ST4(0x3b, Form.STORE, "Stores the low 4 bytes."),
  ST8(0x3c, Form.STORE, "Stores 8 bytes; a 32-bit machine sign-extends the word."),

  BEQ(0x40, Form.BRANCH, "Branches if ra = src."),
  BNE(0x41, Form.BRANCH, "Branches if ra differs from src."),
  BLT(0x42, Form.BRANCH, "Branches if ra < src, signed."),
  BLE(0x43, Form.BRANCH, "Branches if ra <= src, signed."),
  BGT(0x44, Form.BRANCH, "Branches if ra > src, signed."),
  BGE(0x45, Form.BRANCH, "Branches if ra >= src, signed."),
  BLTU(0x46, Form.BRANCH, "Branches if ra < src, unsigned."),
  BLEU(0x47, Form.BRANCH, "Branches if ra <= src, unsigned."),
  BGTU(0x48, Form.BRANCH, "Branches if ra > src, unsigned."),
  BGEU(0x49, Form.BRANCH, "Branches if ra >= src, unsigned."),
  JMP(0x4a, Form.SOURCE, "Jumps to a label, or to the address in a register."),
  CALL(0x4b, Form.SOURCE, "Calls a label, or the address in a register."),
  RET(0x4c, Form.NONE, "Returns to the caller."),

  ENTER(
      0x50,
      Form.FRAME,
      "Opens a frame; the arguments are then in i0-i5. The assembler supplies the operands."),
  LEAVE(
      0x51,
      Form.FRAME,
      "Closes the frame, handing o0 and o1 to the caller. The assembler supplies the operands."),
  PUSH(0x52, Form.SOURCE, "Pushes a word."),
  POP(0x53, Form.RESULT, "Pops a word."),
  PUSH2(0x54, Form.SOURCE, "Pushes 2 bytes. They take a whole word unless align=even."),
  POP2(0x55, Form.RESULT, "Pops what push2 pushed, zero-extended."),
  ALLOCA(
      0x56,
      Form.MOVE,
      "rd = the lowest address of src new stack bytes, unwritten. leave releases them."),
  FLUSHW(
      0x57,
      Form.NONE,
      "Spills every window but the current one. Does nothing if registers are flat."),
  SETJMP(
      0x58,
      Form.ADDRESS,
      "Saves the context in JMP_BUF_SIZE bytes; o0 = 0. Flushes only if setjmp-flush=on."),
  LONGJMP(
      0x59, Form.STORE, "Flushes, then resumes after that setjmp with o0 = rs, or 1 if rs is 0."),
  TRAP(0x5a, Form.NONE, "Faults."),
  SYS(0x5b, Form.NUMBER, "Enters the runtime. Only the loader writes it."),

  FLI(0x60, Form.FLOAT_CONSTANT, "fd = the number."),
  FMOV(0x61, Form.FLOAT_UNARY, "fd = fa."),
  FNEG(0x62, Form.FLOAT_UNARY, "fd = -fa."),
  FSQRT(0x63, Form.FLOAT_UNARY, "fd = the square root of fa."),
  FSINGLE(0x64, Form.FLOAT_UNARY, "fd = fa rounded to single precision."),
  FADD(0x65, Form.FLOAT_BINARY, "fd = fa + fb."),
  FSUB(0x66, Form.FLOAT_BINARY, "fd = fa - fb."),
  FMUL(0x67, Form.FLOAT_BINARY, "fd = fa * fb."),
  FDIV(0x68, Form.FLOAT_BINARY, "fd = fa / fb."),
  FEQ(0x69, Form.FLOAT_COMPARE, "rd = 1 if fa = fb, else 0."),
  FLT(0x6a, Form.FLOAT_COMPARE, "rd = 1 if fa < fb, else 0."),
  FLE(0x6b, Form.FLOAT_COMPARE, "rd = 1 if fa <= fb, else 0."),
  ITOF(0x6c, Form.TO_FLOAT, "fd = src, read as signed."),
  FTOI(
      0x6d,
      Form.FROM_FLOAT,
      "rd = fa rounded toward zero and clamped to a signed word; 0 for NaN."),
  FLD(0x6e, Form.FLOAT_LOAD, "Loads a double."),
  FLD4(0x6f, Form.FLOAT_LOAD, "Loads a single."),
  FST(0x70, Form.FLOAT_STORE, "Stores a double."),
  FST4(0x71, Form.FLOAT_STORE, "Stores a single.");

  private static final @Nullable Opcode[] BY_CODE = new Opcode[256];

  static {
    for (Opcode opcode : values()) {
      BY_CODE[opcode.code] = opcode;
    }
  }

  private final int code;
  private final Form form;
  private final String help;

  Opcode(int code, Form form, String help) {
    this.code = code;
    this.form = form;
    this.help = help;
  }

  static @Nullable Opcode withCode(int code) {
    return BY_CODE[code];
  }

  public int code() {
    return code;
  }

  public Form form() {
    return form;
  }

  public String help() {
    return help;
  }

  public String mnemonic() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The mnemonic with placeholders for its operands: {@code add rd, ra, src}. */
  public String syntax() {
    StringJoiner operands = new StringJoiner(", ", mnemonic() + " ", "");
    for (Operand operand : form.operands()) {
      operands.add(operand.syntax());
    }
    return operands.toString().strip();
  }

  /** The bytes that a load or a store moves. */
  public int accessSize(int wordSize) {
    return switch (this) {
      case LD1, LD1S, ST1 -> 1;
      case LD2, LD2S, ST2 -> 2;
      case LD4, LD4S, ST4, FLD4, FST4 -> 4;
      case LD8, ST8, FLD, FST -> 8;
      default -> wordSize;
    };
  }

  /** Whether the next instruction in memory can be the next to run in this function. */
  public boolean fallsThrough() {
    return this != JMP && this != RET && this != LONGJMP && this != TRAP;
  }
}
