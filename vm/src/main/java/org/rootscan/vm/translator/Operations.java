package org.rootscan.vm.translator;

import java.util.function.Supplier;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.isa.FloatingPoint;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Operand;
import org.rootscan.vm.isa.Register;

/**
 * Translates the instructions that compute, compare, load and store. It calls Java's methods only
 * for what is rare, since a large region can inline none.
 */
final class Operations {
  private final Emitter e;
  private final Accesses accesses;
  private final Supplier<Label> refusal;
  private final int wordSize;
  private final boolean narrow;

  Operations(Emitter emitter, Accesses accesses, Supplier<Label> refusal) {
    e = emitter;
    this.accesses = accesses;
    this.refusal = refusal;
    wordSize = emitter.spec.wordSize();
    narrow = wordSize != Long.BYTES;
  }

  /** Whether an instruction replaces a register, and its code starts with the one use of that. */
  static boolean consumes(Instruction in, int register) {
    return in.a() == register
        && register != Register.ZERO
        && switch (in.opcode()) {
          case ADD, SUB, MUL, AND, OR, XOR, SHL, SHR, SAR, LEA ->
              in.b() == register && in.c() != register;
          case SEXT1, SEXT2, SEXT4, NOT -> in.c() == register;
          default -> false;
        };
  }

  /** The flag says that the next instruction {@link #consumes} the result. */
  void emit(Instruction in, boolean isConsumed) {
    Opcode opcode = in.opcode();
    Form form = opcode.form();
    boolean offsets = (opcode == Opcode.LEA || opcode == Opcode.ADD) && in.c() == Register.ZERO;
    if (!isConsumed && (offsets || (opcode == Opcode.MOV && in.c() != Register.ZERO))) {
      accesses.move(
          in.a(),
          offsets ? in.b() : in.c(),
          Arithmetic.signed(in.immediate(), e.spec.unusedBits()));
    } else if (form.has(Operand.RESULT)) {
      integer(in);
      if (mayOverflow(opcode)) {
        e.toWord();
      }
      e.hold(isConsumed ? in.a() : Register.ZERO);
      accesses.set(in.a());
    } else if (form.has(Operand.FLOAT_RESULT)) {
      real(in);
      e.setFloat(in.a());
    } else if (form != Form.NONE) {
      int size = opcode.accessSize(wordSize);
      accesses.write(accesses.test(in, size, true), size, () -> stored(in));
    }
  }

  private static boolean mayOverflow(Opcode opcode) {
    return switch (opcode) {
      case MOV, AND, OR, XOR, SHR, SEQ, SNE, SLT, SLTU, LD, LD1, LD2, LD4 -> false;
      default -> true;
    };
  }

  /** Jumps if a branch is taken, or else if it is not. */
  void branch(Instruction in, boolean ifTaken, Label target) {
    int condition = compare(in);
    // The JVM's conditions come in pairs of opposites.
    e.jump(ifTaken ? condition : Opcodes.IFEQ + ((condition - Opcodes.IFEQ) ^ 1), target);
  }

  /**
   * Pushes the outcome of an instruction's comparison, and returns the jump that is taken if that
   * holds.
   */
  private int compare(Instruction in) {
    Runnable adjust =
        switch (in.opcode()) {
          case BEQ, BNE, SEQ, SNE -> () -> {};
          case BLT, BLE, BGT, BGE, SLT -> () -> signExtend(wordSize);
          default -> () -> e.add(narrow ? 0 : Long.MIN_VALUE);
        };
    operands(in, adjust);
    e.op(Opcodes.LCMP);
    return switch (in.opcode()) {
      case BEQ, SEQ -> Opcodes.IFEQ;
      case BNE, SNE -> Opcodes.IFNE;
      case BLE, BLEU -> Opcodes.IFLE;
      case BGT, BGTU -> Opcodes.IFGT;
      case BGE, BGEU -> Opcodes.IFGE;
      default -> Opcodes.IFLT;
    };
  }

  private void integer(Instruction in) {
    switch (in.opcode()) {
      case MOV -> e.source(in);
      case LEA -> e.address(in);
      case ADD -> binary(in, Opcodes.LADD);
      case NEG, SUB -> binary(in, Opcodes.LSUB);
      case MUL -> binary(in, Opcodes.LMUL);
      case AND -> binary(in, Opcodes.LAND);
      case OR -> binary(in, Opcodes.LOR);
      case XOR -> binary(in, Opcodes.LXOR);
      case NOT -> {
        e.source(in);
        e.pushLong(-1);
        e.op(Opcodes.LXOR);
      }
      case SEXT1, SEXT2, SEXT4 -> {
        e.source(in);
        signExtend(in.opcode() == Opcode.SEXT1 ? 1 : in.opcode() == Opcode.SEXT2 ? 2 : 4);
      }
      case MULHU -> shared(in, "multiplyHigh");
      case DIV, REM, DIVU, REMU -> divide(in);
      case SHL -> shift(in, Opcodes.LSHL);
      case SHR -> shift(in, Opcodes.LUSHR);
      case SAR -> shift(in, Opcodes.LSHR);
      case SEQ, SNE, SLT, SLTU -> truth(compare(in));
      case FEQ, FLT, FLE -> {
        floats(in);
        e.op(Opcodes.DCMPG);
        truth(
            in.opcode() == Opcode.FEQ
                ? Opcodes.IFEQ
                : in.opcode() == Opcode.FLT ? Opcodes.IFLT : Opcodes.IFLE);
      }
      case FTOI -> {
        e.getFloat(in.b());
        e.op(narrow ? new int[] {Opcodes.D2I, Opcodes.I2L} : new int[] {Opcodes.D2L});
      }
      case LD1S, LD2S, LD4S -> load(in, true);
      case LD, LD1, LD2, LD4, LD8 -> load(in, false);
      default -> throw new IllegalStateException("no translation for " + in.opcode());
    }
  }

  private void real(Instruction in) {
    switch (in.opcode()) {
      case FLI -> e.out.visitLdcInsn(Double.longBitsToDouble(in.immediate()));
      case FMOV -> e.getFloat(in.b());
      case FNEG -> {
        e.getFloat(in.b());
        e.op(Opcodes.DNEG);
      }
      case FSQRT -> {
        e.getFloat(in.b());
        e.callStatic(Math.class, "sqrt", "(D)D");
        unlessNumber(() -> unary(in, "sqrt"));
      }
      case FSINGLE -> {
        e.getFloat(in.b());
        e.op(Opcodes.D2F, Opcodes.F2D);
        unlessNumber(() -> unary(in, "single"));
      }
      case FADD -> arithmetic(in, Opcodes.DADD, "add");
      case FSUB -> arithmetic(in, Opcodes.DSUB, "subtract");
      case FMUL -> arithmetic(in, Opcodes.DMUL, "multiply");
      case FDIV -> arithmetic(in, Opcodes.DDIV, "divide");
      case ITOF -> {
        e.source(in);
        signExtend(wordSize);
        e.op(Opcodes.L2D);
      }
      case FLD -> {
        load(in, true);
        e.callStatic(Double.class, "longBitsToDouble", "(J)D");
      }
      case FLD4 -> {
        load(in, true);
        e.op(Opcodes.L2I);
        e.callStatic(FloatingPoint.class, "widen", "(I)D");
      }
      default -> throw new IllegalStateException("no translation for " + in.opcode());
    }
  }

  private void load(Instruction in, boolean signed) {
    int size = in.opcode().accessSize(wordSize);
    accesses.read(accesses.test(in, size, false), size, signed);
  }

  private void stored(Instruction in) {
    if (in.opcode().form() == Form.STORE) {
      e.get(in.a());
      signExtend(in.opcode() == Opcode.ST8 ? wordSize : Long.BYTES);
      return;
    }
    e.getFloat(in.a());
    if (in.opcode() == Opcode.FST) {
      e.callStatic(Double.class, "doubleToRawLongBits", "(D)J");
    } else {
      e.callStatic(FloatingPoint.class, "narrow", "(D)I");
      e.op(Opcodes.I2L);
    }
  }

  private void binary(Instruction in, int opcode) {
    operands(in, () -> {});
    e.op(opcode);
  }

  private void shift(Instruction in, int opcode) {
    int most = Byte.SIZE * wordSize - 1;
    e.get(in.b());
    signExtend(opcode == Opcodes.LSHR ? wordSize : Long.BYTES);
    if (in.c() == Register.ZERO) {
      e.pushInt((int) in.immediate() & most);
    } else {
      e.get(in.c());
      e.op(Opcodes.L2I);
      e.pushInt(most);
      e.op(Opcodes.IAND);
    }
    e.op(opcode);
  }

  private void divide(Instruction in) {
    boolean quotient = in.opcode() == Opcode.DIV || in.opcode() == Opcode.DIVU;
    boolean signed = in.opcode() == Opcode.DIV || in.opcode() == Opcode.REM;
    if (in.c() != Register.ZERO || in.immediate() == 0) {
      e.source(in);
      e.op(Opcodes.LCONST_0, Opcodes.LCMP);
      e.jump(Opcodes.IFEQ, refusal.get());
    }
    Label small = new Label();
    Label done = new Label();
    if (!signed && !narrow) {
      binary(in, Opcodes.LOR);
      e.op(Opcodes.LCONST_0, Opcodes.LCMP);
      e.jump(Opcodes.IFGE, small);
      shared(in, quotient ? "divideUnsigned" : "remainderUnsigned");
      e.jump(Opcodes.GOTO, done);
    }
    e.mark(small);
    operands(in, () -> signExtend(signed ? wordSize : Long.BYTES));
    e.op(quotient ? Opcodes.LDIV : Opcodes.LREM);
    e.mark(done);
  }

  /** Calls the method of {@link Arithmetic} that the interpreter calls. */
  private void shared(Instruction in, String name) {
    operands(in, () -> {});
    e.pushInt(e.spec.unusedBits());
    e.callStatic(Arithmetic.class, name, "(JJI)J");
  }

  private void operands(Instruction in, Runnable adjust) {
    e.get(in.b());
    adjust.run();
    e.source(in);
    adjust.run();
  }

  /** Turns the result of a comparison into 1 or 0. */
  private void truth(int condition) {
    Label yes = new Label();
    Label done = new Label();
    e.jump(condition, yes);
    e.op(Opcodes.LCONST_0);
    e.jump(Opcodes.GOTO, done);
    e.mark(yes);
    e.op(Opcodes.LCONST_1);
    e.mark(done);
  }

  private void signExtend(int size) {
    switch (size) {
      case 1 -> e.op(Opcodes.L2I, Opcodes.I2B, Opcodes.I2L);
      case 2 -> e.op(Opcodes.L2I, Opcodes.I2S, Opcodes.I2L);
      case 4 -> e.op(Opcodes.L2I, Opcodes.I2L);
      default -> {}
    }
  }

  private void arithmetic(Instruction in, int opcode, String method) {
    floats(in);
    e.op(opcode);
    unlessNumber(
        () -> {
          floats(in);
          e.callStatic(FloatingPoint.class, method, "(DD)D");
        });
  }

  private void unary(Instruction in, String method) {
    e.getFloat(in.b());
    e.callStatic(FloatingPoint.class, method, "(D)D");
  }

  /** If the double on the stack is a NaN, replaces it with the one that the given code pushes. */
  private void unlessNumber(Runnable exact) {
    Label number = new Label();
    e.op(Opcodes.DUP2, Opcodes.DUP2, Opcodes.DCMPL);
    e.jump(Opcodes.IFEQ, number);
    e.op(Opcodes.POP2);
    exact.run();
    e.mark(number);
  }

  private void floats(Instruction in) {
    e.getFloat(in.b());
    e.getFloat(in.c());
  }
}
