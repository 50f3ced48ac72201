package org.rootscan.vm.isa;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.MachineSpec;

/**
 * One decoded instruction. {@link Operand} says what each field means; unused fields are zero.
 *
 * <p>In memory it takes 16 bytes: the opcode, {@code a}, {@code b} and {@code c} at a byte each,
 * then {@code extra} in 4 and {@code immediate} in 8, in the machine's byte order. One size, with
 * room for any immediate, keeps a program the same instruction for instruction on every machine.
 */
public record Instruction(Opcode opcode, int a, int b, int c, int extra, long immediate) {
  public static final int SIZE = 16;

  /** Where {@code extra} and {@code immediate} lie in the encoding. */
  public static final int EXTRA_AT = 4;

  public static final int IMMEDIATE_AT = 8;

  /** The largest frame that {@code enter} can ask for. */
  public static final long LARGEST_FRAME = 1L << 30;

  /** An instruction with no register fields. */
  public static Instruction of(Opcode opcode, int extra, long immediate) {
    return new Instruction(opcode, 0, 0, 0, extra, immediate);
  }

  /** Writes the encoding at the buffer's position, in its byte order. */
  public void encode(ByteBuffer out) {
    out.put((byte) opcode.code()).put((byte) a).put((byte) b).put((byte) c);
    out.putInt(extra).putLong(immediate);
  }

  /**
   * Decodes the bytes at an offset, or returns null if they are no instruction. Stray bits in
   * unused fields are illegal, so each instruction has exactly one encoding.
   */
  public static @Nullable Instruction decode(byte[] bytes, int offset, MachineSpec machine) {
    ByteBuffer in = ByteBuffer.wrap(bytes, offset, SIZE).order(machine.byteOrder());
    Opcode opcode = Opcode.withCode(in.get() & 0xff);
    if (opcode == null) {
      return null;
    }
    Instruction found =
        new Instruction(opcode, in.get(), in.get(), in.get(), in.getInt(), in.getLong());
    return found.isLegal(machine) ? found : null;
  }

  private boolean isLegal(MachineSpec machine) {
    Form form = opcode.form();
    for (Operand operand : form.operands()) {
      if (!isLegal(operand, machine)) {
        return false;
      }
    }
    boolean computed = form.has(Operand.SOURCE) || form.has(Operand.ADDRESS);
    boolean usesA =
        form.has(Operand.RESULT)
            || form.has(Operand.VALUE)
            || form.has(Operand.FLOAT_RESULT)
            || form.has(Operand.FLOAT_VALUE);
    boolean usesB =
        form.has(Operand.LEFT) || form.has(Operand.ADDRESS) || form.has(Operand.FLOAT_LEFT);
    return (a == 0 || usesA)
        && (b == 0 || usesB)
        && (c == 0 || computed || form == Form.FLOAT_BINARY || form == Form.FLOAT_COMPARE)
        && (extra == 0 || form == Form.BRANCH || form == Form.FRAME || form == Form.NUMBER)
        && (immediate == 0 || computed || form == Form.FRAME || form == Form.FLOAT_CONSTANT);
  }

  private boolean isLegal(Operand operand, MachineSpec machine) {
    boolean fitsWord = (immediate & ~machine.wordMask()) == 0;
    return switch (operand) {
      case RESULT, VALUE -> Register.isNamed(a);
      case LEFT -> Register.isNamed(b);
      case SOURCE -> Register.isNamed(c) && fitsWord && (c == 0 || immediate == 0);
      case ADDRESS -> Register.isNamed(b) && Register.isNamed(c) && fitsWord;
      case FLOAT_RESULT, FLOAT_VALUE -> isFloat(a);
      case FLOAT_LEFT -> isFloat(b);
      case FLOAT_RIGHT -> isFloat(c);
      case REAL -> immediate == Double.doubleToLongBits(Double.longBitsToDouble(immediate));
      case FRAME_SIZE ->
          immediate >= 0 && immediate <= LARGEST_FRAME && immediate % machine.wordSize() == 0;
      case SAVED -> (extra & ~Register.CALLEE_SAVED) == 0;
      case TARGET, NUMBER -> true;
    };
  }

  private static boolean isFloat(int register) {
    return register >= 0 && register < Register.FLOAT_COUNT;
  }

  /** Where this branch leads, if it lies at the given address. */
  public long branchTarget(long address) {
    return address + (long) extra * SIZE;
  }

  /** Whether this is a {@code jmp} or {@code call} whose target is its immediate. */
  public boolean isDirect() {
    return (opcode == Opcode.JMP || opcode == Opcode.CALL) && c == Register.ZERO;
  }

  /** The integer registers that the operands read, one bit each. */
  public int reads() {
    int set = 0;
    for (Operand operand : opcode.form().operands()) {
      set |=
          switch (operand) {
            case VALUE -> 1 << a;
            case LEFT -> 1 << b;
            case SOURCE -> 1 << c;
            case ADDRESS -> (1 << b) | (1 << c);
            default -> 0;
          };
    }
    return set & ~1;
  }

  /** The integer register that an operand writes, as a set like {@link #reads}. */
  public int writes() {
    return opcode.form().has(Operand.RESULT) ? (1 << a) & ~1 : 0;
  }
}
