package org.rootscan.vm.isa;

/**
 * The arithmetic that differs between word sizes, written once for every engine.
 *
 * <p>Words are zero-extended longs, and {@code unused} is the number of bits above a word: 32 or 0.
 * Results may have stray high bits, which the caller masks off. Divisors are not zero.
 */
public final class Arithmetic {
  private Arithmetic() {}

  public static long signed(long word, int unused) {
    return word << unused >> unused;
  }

  public static boolean less(long a, long b, int unused) {
    return a << unused < b << unused;
  }

  /** Biases both sides, because C2 on Java 17 has miscompiled inlined {@code compareUnsigned}. */
  public static boolean below(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE;
  }

  public static long multiplyHigh(long a, long b, int unused) {
    return unused != 0
        ? (a * b) >>> 32
        : Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
  }

  public static long divide(long a, long b, int unused) {
    return signed(a, unused) / signed(b, unused);
  }

  public static long remainder(long a, long b, int unused) {
    return signed(a, unused) % signed(b, unused);
  }

  public static long divideUnsigned(long a, long b, int unused) {
    return unused != 0 ? a / b : Long.divideUnsigned(a, b);
  }

  public static long remainderUnsigned(long a, long b, int unused) {
    return unused != 0 ? a % b : Long.remainderUnsigned(a, b);
  }

  public static long shiftLeft(long a, long count, int unused) {
    return a << (count & (63 - unused));
  }

  public static long shiftRight(long a, long count, int unused) {
    return a >>> (count & (63 - unused));
  }

  public static long shiftRightSigned(long a, long count, int unused) {
    return signed(a, unused) >> (count & (63 - unused));
  }

  public static long truncate(double value, int unused) {
    return unused != 0 ? (long) (int) value : (long) value;
  }

  /** What an instruction that only computes makes of its operands. */
  public static long result(Opcode opcode, long a, long b, int unused) {
    return switch (opcode) {
      case MOV, LEA, ADD -> a + b;
      case NEG, SUB -> a - b;
      case NOT -> ~b;
      case SEXT1 -> (byte) b;
      case SEXT2 -> (short) b;
      case SEXT4 -> (int) b;
      case MUL -> a * b;
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case SHL -> shiftLeft(a, b, unused);
      case SHR -> shiftRight(a, b, unused);
      case SAR -> shiftRightSigned(a, b, unused);
      default -> rarerResult(opcode, a, b, unused);
    };
  }

  private static long rarerResult(Opcode opcode, long a, long b, int unused) {
    return switch (opcode) {
      case MULHU -> multiplyHigh(a, b, unused);
      case DIV -> divide(a, b, unused);
      case DIVU -> divideUnsigned(a, b, unused);
      case REM -> remainder(a, b, unused);
      case REMU -> remainderUnsigned(a, b, unused);
      case SEQ -> a == b ? 1 : 0;
      case SNE -> a != b ? 1 : 0;
      case SLT -> less(a, b, unused) ? 1 : 0;
      case SLTU -> below(a, b) ? 1 : 0;
      default -> throw new IllegalArgumentException(opcode + " does more than compute");
    };
  }

  /** Whether a branch is taken. */
  public static boolean branches(Opcode opcode, long a, long b, int unused) {
    return switch (opcode) {
      case BEQ -> a == b;
      case BNE -> a != b;
      case BLT -> less(a, b, unused);
      case BLE -> !less(b, a, unused);
      case BGT -> less(b, a, unused);
      case BGE -> !less(a, b, unused);
      case BLTU -> below(a, b);
      case BLEU -> !below(b, a);
      case BGTU -> below(b, a);
      default -> !below(a, b);
    };
  }

  /** What a load makes of the bytes that it has read. */
  public static long loaded(Opcode opcode, long bytes) {
    return opcode == Opcode.LD4S
        ? (int) bytes
        : opcode == Opcode.LD2S ? (short) bytes : opcode == Opcode.LD1S ? (byte) bytes : bytes;
  }
}
