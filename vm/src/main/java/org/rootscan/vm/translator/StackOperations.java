package org.rootscan.vm.translator;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.GuestStack;
import org.rootscan.vm.machine.WindowRing;

/**
 * Translates pushes, pops and frames, word for word as {@link GuestStack} and the register models
 * do them. Each makes all its tests before it changes anything.
 */
final class StackOperations {
  private final Emitter e;
  private final Accesses accesses;
  private final Supplier<Label> refusal;
  private final int wordSize;
  private final boolean up;

  /** From {@code sp} to the newest pushed word. */
  private final int newest;

  StackOperations(Emitter emitter, Accesses accesses, Supplier<Label> refusal) {
    e = emitter;
    this.accesses = accesses;
    this.refusal = refusal;
    wordSize = emitter.spec.wordSize();
    up = emitter.spec.stackGrowsUp();
    int saveArea = GuestStack.saveAreaSize(emitter.spec);
    newest = up ? -saveArea - wordSize : saveArea;
  }

  /** Pushes the word that the given code computes. */
  void push(Runnable value) {
    testGrowth(wordSize);
    accesses.write(
        accesses.test(Register.SP, deeper(wordSize) + newest, wordSize, true), wordSize, value);
    accesses.move(Register.SP, Register.SP, deeper(wordSize));
  }

  /** Leaves the newest word on the JVM's stack, and the guest's as it is. */
  void peek() {
    accesses.read(accesses.test(Register.SP, newest, wordSize, false), wordSize, false);
  }

  /** Pops the JVM's stack into the register that holds a return address. */
  void setLink() {
    accesses.set(Register.LINK);
  }

  void drop() {
    accesses.move(Register.SP, Register.SP, deeper(-wordSize));
  }

  void enter(Instruction in) {
    int bytes = frameBytes(in);
    testGrowth(bytes);
    Accesses.Address oldest = testFrame(Register.SP, up ? 0 : -wordSize, bytes, true);
    accesses.write(oldest, wordSize, () -> e.get(Register.FP));
    int depth = (int) in.immediate();
    for (int register : saved(in)) {
      depth += wordSize;
      accesses.write(oldest.plus(deeper(depth)), wordSize, () -> e.get(register));
      if (register >= Register.I0) {
        accesses.move(register, register - Register.WINDOW, 0);
      }
    }
    accesses.move(Register.FP, Register.SP, deeper(wordSize));
    accesses.move(Register.SP, Register.SP, deeper(bytes));
  }

  void leave(Instruction in) {
    Accesses.Address oldest = testFrame(Register.FP, up ? -wordSize : 0, frameBytes(in), false);
    int depth = (int) in.immediate();
    for (int register : saved(in)) {
      depth += wordSize;
      accesses.read(oldest.plus(deeper(depth)), wordSize, false);
      accesses.set(register);
    }
    accesses.move(Register.SP, Register.FP, deeper(-wordSize));
    accesses.read(oldest, wordSize, false);
    accesses.set(Register.FP);
  }

  /**
   * Opens a window, given the registers that the {@link Cpu} lacks, those that are needed after,
   * and where a fault is to go.
   */
  void openWindow(Instruction in, long dirty, long live, Label handler) {
    int bytes = (int) in.immediate() + GuestStack.saveAreaSize(e.spec);
    testGrowth(bytes);
    e.writeBack(dirty);
    rotate(true, handler);
    accesses.move(Register.SP, Register.SP, deeper(bytes));
    e.reload(live & ~(1L << Register.SP));
  }

  void closeWindow(long dirty, long live, Label handler) {
    for (int result = 0; result < 2; result++) {
      accesses.move(Register.I0 + result, Register.O0 + result, 0);
    }
    e.writeBack(dirty | (3L << Register.I0));
    rotate(false, handler);
    e.reload(live);
  }

  /** Does here what needs no spill, fill or wrap, and leaves the rest to {@link WindowRing}. */
  private void rotate(boolean opens, Label handler) {
    int capacity = e.spec.windows() - 1;
    int last = capacity * Register.WINDOW;
    Label fully = new Label();
    Label done = new Label();
    e.out.visitTryCatchBlock(fully, done, handler, "java/lang/RuntimeException");
    jumpIf("residentWindows", Opcodes.IF_ICMPEQ, opens ? capacity : 1, fully);
    jumpIf("window", Opcodes.IF_ICMPGE, opens ? last : last - Register.WINDOW, fully);
    if (opens) {
      jumpIf("window", Opcodes.IF_ICMPEQ, 0, fully);
    }
    increase("window", opens ? -Register.WINDOW : Register.WINDOW);
    increase("residentWindows", opens ? 1 : -1);
    e.jump(Opcodes.GOTO, done);
    e.mark(fully);
    e.push(Constant.RING);
    e.call(WindowRing.class, opens ? "open" : "close", "()V");
    e.mark(done);
  }

  private void jumpIf(String field, int condition, int value, Label target) {
    e.push(Constant.CPU);
    e.field(Opcodes.GETFIELD, Cpu.class, field, "I");
    e.pushInt(value);
    e.jump(condition, target);
  }

  private void increase(String field, int amount) {
    e.push(Constant.CPU);
    e.op(Opcodes.DUP);
    e.field(Opcodes.GETFIELD, Cpu.class, field, "I");
    e.pushInt(amount);
    e.op(Opcodes.IADD);
    e.field(Opcodes.PUTFIELD, Cpu.class, field, "I");
  }

  private int frameBytes(Instruction in) {
    return (int) in.immediate() + (1 + Integer.bitCount(in.extra())) * wordSize;
  }

  private static int[] saved(Instruction in) {
    return IntStream.range(Register.L0, Register.COUNT)
        .filter(register -> (in.extra() & Register.savedBit(register)) != 0)
        .toArray();
  }

  /**
   * Tests both ends of a frame, given where its oldest word is, and returns the address of that.
   */
  private Accesses.Address testFrame(int register, int oldest, int bytes, boolean write) {
    accesses.test(register, oldest + deeper(bytes - wordSize), wordSize, write);
    return accesses.test(register, oldest, wordSize, write);
  }

  /**
   * Past the limit is no overflow for a program that has pointed {@code sp} at memory of its own.
   */
  private void testGrowth(int bytes) {
    Label within = new Label();
    e.get(Register.SP);
    e.add(deeper(bytes));
    e.push(Constant.CPU);
    e.field(Opcodes.GETFIELD, Cpu.class, "stackLimit", "J");
    e.op(Opcodes.LCMP);
    e.jump(up ? Opcodes.IFLE : Opcodes.IFGE, within);
    e.push(Constant.STACK);
    e.get(Register.SP);
    e.call(GuestStack.class, "holds", "(J)Z");
    e.jump(Opcodes.IFNE, refusal.get());
    e.mark(within);
  }

  private int deeper(int bytes) {
    return up ? bytes : -bytes;
  }
}
