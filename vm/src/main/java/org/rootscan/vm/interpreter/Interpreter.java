package org.rootscan.vm.interpreter;

import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.isa.FloatingPoint;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Code;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Engine;
import org.rootscan.vm.machine.GuestStack;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.MachineFault;
import org.rootscan.vm.machine.Memory;
import org.rootscan.vm.machine.RegisterModel;
import org.rootscan.vm.machine.Stop;

/**
 * Executes instructions one at a time.
 *
 * <p>An instruction that faults is not counted, and {@code pc} stays on it.
 */
public final class Interpreter implements Engine {
  /**
   * The loop returns this often, so that the JIT compiles it as a whole method and not only in
   * flight.
   */
  public static final int BATCH = 4096;

  private final Machine machine;
  private final Cpu cpu;
  private final Memory memory;
  private final Code code;
  private final GuestStack stack;
  private final RegisterModel registers;
  private final int wordSize;
  private final int unused;
  private final long mask;

  public Interpreter(Machine machine) {
    this.machine = machine;
    cpu = machine.cpu();
    memory = machine.memory();
    code = machine.code();
    stack = machine.stack();
    registers = machine.registers();
    wordSize = machine.spec().wordSize();
    unused = machine.spec().unusedBits();
    mask = machine.spec().wordMask();
  }

  @Override
  public void run() {
    while (!machine.isReturningToHost()) {
      execute(BATCH);
    }
  }

  /** Executes up to so many instructions. It may stop early, but runs at least one. */
  public void execute(int most) {
    if (cpu.steps >= cpu.stepLimit) {
      throw new Stop.StepLimit();
    }
    int budget = (int) Math.min(most, cpu.stepLimit - cpu.steps);
    if (executeCommon(budget) < budget) {
      executeRare(code.fetch(cpu.pc));
    }
  }

  /**
   * Runs up to the first instruction that is not one of the common ones, and returns how many it
   * ran. The position and the count stay in locals meanwhile.
   */
  private int executeCommon(int budget) {
    long[] file = cpu.file;
    int index = code.indexOf(cpu.pc);
    int done = 0;
    int rd = Register.ZERO;
    long result = 0;
    if (index < 0) {
      return 0;
    }
    try {
      for (; done < budget; done++) {
        Instruction in = index < code.size() ? code.at(index) : null;
        if (in == null) {
          return done;
        }
        int window = cpu.window;
        int a = Cpu.locate(in.a(), window);
        int b = Cpu.locate(in.b(), window);
        int c = Cpu.locate(in.c(), window);
        long immediate = in.immediate();
        Opcode opcode = in.opcode();
        // The previous result is stored only now, so that decoding need not wait behind that store.
        file[rd] = result & mask;
        file[Register.ZERO] = 0;
        // Unused fields name g0 or hold zero, so every operand can be read before looking at the
        // opcode, and an instruction with no result can write back the register that it read.
        rd = a;
        result = file[a];
        long ra = file[b];
        long src = file[c] + immediate;
        int next = index + 1;
        switch (opcode) {
          case NOP -> {}
          case MOV -> result = src;
          case LEA, ADD -> result = ra + src;
          case NEG, SUB -> result = ra - src;
          case NOT -> result = ~src;
          case SEXT1 -> result = (byte) src;
          case SEXT2 -> result = (short) src;
          case SEXT4 -> result = (int) src;
          case MUL -> result = ra * src;
          case MULHU -> result = Arithmetic.multiplyHigh(ra, src, unused);
          case DIV -> result = Arithmetic.divide(ra, divisor(src), unused);
          case DIVU -> result = Arithmetic.divideUnsigned(ra, divisor(src), unused);
          case REM -> result = Arithmetic.remainder(ra, divisor(src), unused);
          case REMU -> result = Arithmetic.remainderUnsigned(ra, divisor(src), unused);
          case AND -> result = ra & src;
          case OR -> result = ra | src;
          case XOR -> result = ra ^ src;
          case SHL -> result = Arithmetic.shiftLeft(ra, src, unused);
          case SHR -> result = Arithmetic.shiftRight(ra, src, unused);
          case SAR -> result = Arithmetic.shiftRightSigned(ra, src, unused);
          case SEQ -> result = ra == src ? 1 : 0;
          case SNE -> result = ra != src ? 1 : 0;
          case SLT -> result = Arithmetic.less(ra, src, unused) ? 1 : 0;
          case SLTU -> result = Arithmetic.below(ra, src) ? 1 : 0;
          case LD -> result = memory.word((ra + src) & mask);
          case LD1 -> result = memory.load((ra + src) & mask, 1);
          case LD2 -> result = memory.load((ra + src) & mask, 2);
          case LD4 -> result = memory.load((ra + src) & mask, 4);
          case LD8 -> result = memory.load((ra + src) & mask, 8);
          case LD1S -> result = (byte) memory.load((ra + src) & mask, 1);
          case LD2S -> result = (short) memory.load((ra + src) & mask, 2);
          case LD4S -> result = (int) memory.load((ra + src) & mask, 4);
          case ST -> memory.setWord((ra + src) & mask, result);
          case ST1 -> memory.store((ra + src) & mask, 1, result);
          case ST2 -> memory.store((ra + src) & mask, 2, result);
          case ST4 -> memory.store((ra + src) & mask, 4, result);
          case ST8 -> memory.store((ra + src) & mask, 8, Arithmetic.signed(result, unused));
          case BEQ -> next = ra == src ? taken(index, in) : next;
          case BNE -> next = ra != src ? taken(index, in) : next;
          case BLT -> next = Arithmetic.less(ra, src, unused) ? taken(index, in) : next;
          case BLE -> next = Arithmetic.less(src, ra, unused) ? next : taken(index, in);
          case BGT -> next = Arithmetic.less(src, ra, unused) ? taken(index, in) : next;
          case BGE -> next = Arithmetic.less(ra, src, unused) ? next : taken(index, in);
          case BLTU -> next = Arithmetic.below(ra, src) ? taken(index, in) : next;
          case BLEU -> next = Arithmetic.below(src, ra) ? next : taken(index, in);
          case BGTU -> next = Arithmetic.below(src, ra) ? taken(index, in) : next;
          case BGEU -> next = Arithmetic.below(ra, src) ? next : taken(index, in);
          case JMP -> next = code.targetIndex(src);
          case CALL -> next = call(src, code.addressOf(next));
          case RET -> next = code.targetIndex(registers.ret());
          case ENTER -> registers.enter(in.immediate(), in.extra());
          case LEAVE -> registers.leave(in.immediate(), in.extra());
          default -> {
            return done;
          }
        }
        index = next;
      }
      return done;
    } finally {
      file[rd] = result & mask;
      file[Register.ZERO] = 0;
      cpu.pc = code.addressOf(index);
      cpu.steps += done;
    }
  }

  /**
   * The instructions that are kept out of the loop, so that the JIT still inlines the common ones.
   */
  private void executeRare(Instruction in) {
    long operand = (cpu.get(in.b()) + cpu.get(in.c()) + in.immediate()) & mask;
    long next = cpu.pc + Instruction.SIZE;
    switch (in.opcode()) {
      case SYS -> {
        machine.linkage().execute(in.extra());
        return;
      }
      case PUSH -> stack.push(operand, wordSize);
      case PUSH2 -> stack.push(operand, 2);
      case POP -> cpu.set(in.a(), stack.pop(wordSize));
      case POP2 -> cpu.set(in.a(), stack.pop(2));
      case ALLOCA -> cpu.set(in.a(), stack.allocate(operand));
      case FLUSHW -> registers.flush();
      case SETJMP -> {
        machine.jumpBuffer().save(operand, next);
        cpu.set(Register.O0, 0);
      }
      case LONGJMP -> {
        long value = cpu.get(in.a());
        machine.resumeOn(stack.area(), operand);
        cpu.set(Register.O0, value == 0 ? 1 : value);
        next = cpu.pc;
      }
      case TRAP -> throw MachineFault.TRAP.because("the program executed trap");
      default -> executeFloat(in, operand);
    }
    cpu.pc = next;
    cpu.steps++;
  }

  private void executeFloat(Instruction in, long operand) {
    double[] f = cpu.floats;
    int a = in.a();
    switch (in.opcode()) {
      case FLI -> f[a] = Double.longBitsToDouble(in.immediate());
      case FMOV -> f[a] = f[in.b()];
      case FNEG -> f[a] = -f[in.b()];
      case FSQRT -> f[a] = FloatingPoint.sqrt(f[in.b()]);
      case FSINGLE -> f[a] = FloatingPoint.single(f[in.b()]);
      case FADD -> f[a] = FloatingPoint.add(f[in.b()], f[in.c()]);
      case FSUB -> f[a] = FloatingPoint.subtract(f[in.b()], f[in.c()]);
      case FMUL -> f[a] = FloatingPoint.multiply(f[in.b()], f[in.c()]);
      case FDIV -> f[a] = FloatingPoint.divide(f[in.b()], f[in.c()]);
      case FEQ -> cpu.set(a, f[in.b()] == f[in.c()] ? 1 : 0);
      case FLT -> cpu.set(a, f[in.b()] < f[in.c()] ? 1 : 0);
      case FLE -> cpu.set(a, f[in.b()] <= f[in.c()] ? 1 : 0);
      case ITOF -> f[a] = (double) Arithmetic.signed(operand, unused);
      case FTOI -> cpu.set(a, Arithmetic.truncate(f[in.b()], unused));
      case FLD -> f[a] = Double.longBitsToDouble(memory.load(operand, 8));
      case FLD4 -> f[a] = FloatingPoint.widen((int) memory.load(operand, 4));
      case FST -> memory.store(operand, 8, Double.doubleToRawLongBits(f[a]));
      case FST4 -> memory.store(operand, 4, FloatingPoint.narrow(f[a]));
      default -> throw new IllegalStateException("no meaning for " + in.opcode());
    }
  }

  private int taken(int index, Instruction branch) {
    int target = index + branch.extra();
    return target >= 0 && target < code.size()
        ? target
        : code.targetIndex(branch.branchTarget(code.addressOf(index)));
  }

  private int call(long target, long returnAddress) {
    int index = code.targetIndex(target);
    registers.call(returnAddress);
    return index;
  }

  private static long divisor(long value) {
    if (value == 0) {
      throw MachineFault.DIVISION_BY_ZERO.because("the divisor is 0");
    }
    return value;
  }
}
