package org.rootscan.vm.translator;

import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.isa.FloatingPoint;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Operand;
import org.rootscan.vm.isa.Register;

/** Translates the instructions that compute, compare, load and store. */
final class Operations {
  private final Emitter e;
  private final int wordSize;

  Operations(Emitter emitter) {
    e = emitter;
    wordSize = emitter.spec.wordSize();
  }

  /** Whether an instruction can fault. If so its code throws before it has changed anything. */
  static boolean canFault(Opcode opcode) {
    return switch (opcode) {
      case DIV, DIVU, REM, REMU -> true;
      default -> opcode != Opcode.LEA && opcode.form().has(Operand.ADDRESS);
    };
  }

  void emit(Instruction in) {
    Form form = in.opcode().form();
    if (form.has(Operand.RESULT)) {
      integer(in);
      e.toWord();
      e.set(in.a());
    } else if (form.has(Operand.FLOAT_RESULT)) {
      e.push(Constant.FLOATS);
      e.pushInt(in.a());
      real(in);
      e.op(Opcodes.DASTORE);
    } else if (form != Form.NONE) {
      store(in);
    }
  }

  /**
   * Jumps if a branch would not be taken. The JIT polls for a safepoint at a backward conditional
   * jump, and would have to keep the result of the comparison for it.
   */
  void branchUnless(Instruction in, Label notTaken) {
    Opcode opcode = in.opcode();
    switch (opcode) {
      case BEQ, BNE -> compare(in, () -> {});
      case BLT, BLE, BGT, BGE -> compareSigned(in);
      default -> compareUnsigned(in);
    }
    int condition =
        switch (opcode) {
          case BEQ -> Opcodes.IFNE;
          case BNE -> Opcodes.IFEQ;
          case BLT, BLTU -> Opcodes.IFGE;
          case BLE, BLEU -> Opcodes.IFGT;
          case BGT, BGTU -> Opcodes.IFLE;
          default -> Opcodes.IFLT;
        };
    e.jump(condition, notTaken);
  }

  private void integer(Instruction in) {
    switch (in.opcode()) {
      case MOV -> e.source(in);
      case LEA -> {
        base(in);
        e.add(in.immediate());
      }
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
      case DIV -> shared(in, "divide");
      case REM -> shared(in, "remainder");
      case DIVU -> shared(in, "divideUnsigned");
      case REMU -> shared(in, "remainderUnsigned");
      case SHL -> shared(in, "shiftLeft");
      case SHR -> shared(in, "shiftRight");
      case SAR -> shared(in, "shiftRightSigned");
      case SEQ, SNE -> {
        compare(in, () -> {});
        truth(in.opcode() == Opcode.SEQ ? Opcodes.IFEQ : Opcodes.IFNE);
      }
      case SLT -> {
        compareSigned(in);
        truth(Opcodes.IFLT);
      }
      case SLTU -> {
        compareUnsigned(in);
        truth(Opcodes.IFLT);
      }
      case FEQ, FLT, FLE -> {
        floats(in, Opcodes.DCMPG);
        truth(
            in.opcode() == Opcode.FEQ
                ? Opcodes.IFEQ
                : in.opcode() == Opcode.FLT ? Opcodes.IFLT : Opcodes.IFLE);
      }
      case FTOI -> {
        getFloat(in.b());
        e.pushInt(e.spec.unusedBits());
        e.callStatic(Arithmetic.class, "truncate", "(DI)J");
      }
      case LD1S, LD2S, LD4S -> {
        load(in);
        signExtend(in.opcode().accessSize(wordSize));
      }
      case LD, LD1, LD2, LD4, LD8 -> load(in);
      default -> throw new IllegalStateException("no translation for " + in.opcode());
    }
  }

  private void real(Instruction in) {
    switch (in.opcode()) {
      case FLI -> e.out.visitLdcInsn(Double.longBitsToDouble(in.immediate()));
      case FMOV -> getFloat(in.b());
      case FNEG -> {
        getFloat(in.b());
        e.op(Opcodes.DNEG);
      }
      case FSQRT -> {
        getFloat(in.b());
        e.callStatic(FloatingPoint.class, "sqrt", "(D)D");
      }
      case FSINGLE -> {
        getFloat(in.b());
        e.callStatic(FloatingPoint.class, "single", "(D)D");
      }
      case FADD -> arithmetic(in, "add");
      case FSUB -> arithmetic(in, "subtract");
      case FMUL -> arithmetic(in, "multiply");
      case FDIV -> arithmetic(in, "divide");
      case ITOF -> {
        e.source(in);
        signExtend(wordSize);
        e.op(Opcodes.L2D);
      }
      case FLD -> {
        load(in);
        e.callStatic(Double.class, "longBitsToDouble", "(J)D");
      }
      case FLD4 -> {
        load(in);
        e.op(Opcodes.L2I);
        e.callStatic(FloatingPoint.class, "widen", "(I)D");
      }
      default -> throw new IllegalStateException("no translation for " + in.opcode());
    }
  }

  private void load(Instruction in) {
    e.read(locate(in, false));
  }

  private void store(Instruction in) {
    e.write(locate(in, true), () -> stored(in));
  }

  private void stored(Instruction in) {
    if (in.opcode().form() == Form.STORE) {
      e.get(in.a());
      signExtend(in.opcode() == Opcode.ST8 ? wordSize : Long.BYTES);
      return;
    }
    getFloat(in.a());
    if (in.opcode() == Opcode.FST) {
      e.callStatic(Double.class, "doubleToRawLongBits", "(D)J");
    } else {
      e.callStatic(FloatingPoint.class, "narrow", "(D)I");
      e.op(Opcodes.I2L);
    }
  }

  /** Pushes the array and a checked offset, and returns the size of the access. */
  private int locate(Instruction in, boolean write) {
    int size = in.opcode().accessSize(wordSize);
    e.local(Opcodes.ALOAD, Emitter.BYTES);
    base(in);
    e.toOffset(in.immediate(), size, write);
    return size;
  }

  private void base(Instruction in) {
    e.get(in.b());
    if (in.c() != Register.ZERO) {
      e.get(in.c());
      e.op(Opcodes.LADD);
    }
  }

  private void binary(Instruction in, int opcode) {
    e.get(in.b());
    e.source(in);
    e.op(opcode);
  }

  /** Calls the method of {@link Arithmetic} that the interpreter calls. */
  private void shared(Instruction in, String name) {
    e.get(in.b());
    e.source(in);
    e.pushInt(e.spec.unusedBits());
    e.callStatic(Arithmetic.class, name, "(JJI)J");
  }

  private void compareSigned(Instruction in) {
    compare(in, () -> signExtend(wordSize));
  }

  /**
   * Narrow words are zero-extended already. Wide ones are biased, as in {@link Arithmetic#below},
   * but only if either is large: the JIT then drops that path from most code.
   */
  private void compareUnsigned(Instruction in) {
    if (wordSize != Long.BYTES) {
      compare(in, () -> {});
      return;
    }
    Label large = new Label();
    Label compare = new Label();
    binary(in, Opcodes.LOR);
    e.op(Opcodes.LCONST_0, Opcodes.LCMP);
    e.jump(Opcodes.IFLT, large);
    operands(in, () -> {});
    e.jump(Opcodes.GOTO, compare);
    e.out.visitLabel(large);
    operands(in, () -> e.add(Long.MIN_VALUE));
    e.out.visitLabel(compare);
    e.op(Opcodes.LCMP);
  }

  private void compare(Instruction in, Runnable adjust) {
    operands(in, adjust);
    e.op(Opcodes.LCMP);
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
    e.out.visitLabel(yes);
    e.op(Opcodes.LCONST_1);
    e.out.visitLabel(done);
  }

  private void signExtend(int size) {
    switch (size) {
      case 1 -> e.op(Opcodes.L2I, Opcodes.I2B, Opcodes.I2L);
      case 2 -> e.op(Opcodes.L2I, Opcodes.I2S, Opcodes.I2L);
      case 4 -> e.op(Opcodes.L2I, Opcodes.I2L);
      default -> {}
    }
  }

  private void arithmetic(Instruction in, String method) {
    getFloat(in.b());
    getFloat(in.c());
    e.callStatic(FloatingPoint.class, method, "(DD)D");
  }

  private void floats(Instruction in, int opcode) {
    getFloat(in.b());
    getFloat(in.c());
    e.op(opcode);
  }

  private void getFloat(int register) {
    e.push(Constant.FLOATS);
    e.pushInt(register);
    e.op(Opcodes.DALOAD);
  }
}
