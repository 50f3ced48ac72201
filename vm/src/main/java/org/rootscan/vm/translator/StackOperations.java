package org.rootscan.vm.translator;

import java.util.stream.IntStream;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.GuestStack;
import org.rootscan.vm.machine.WindowRing;

/**
 * Translates pushes, pops and frames, word for word as {@link GuestStack} and the register models
 * do them. Each throws, if it must, before it has changed anything.
 */
final class StackOperations {
  private static final String GROW = "(" + Type.getDescriptor(GuestStack.class) + "JJ)V";

  private final Emitter e;
  private final int wordSize;
  private final boolean up;

  /** From {@code sp} to the newest pushed word. */
  private final int newest;

  StackOperations(Emitter emitter) {
    e = emitter;
    wordSize = emitter.spec.wordSize();
    up = emitter.spec.stackGrowsUp();
    int saveArea = GuestStack.saveAreaSize(emitter.spec);
    newest = up ? -saveArea - wordSize : saveArea;
  }

  /** Pushes the word that the given code computes. */
  void push(Runnable value) {
    checkGrowth(wordSize);
    e.local(Opcodes.ALOAD, Emitter.BYTES);
    e.get(Register.SP);
    e.toOffset(deeper(wordSize) + newest, wordSize, true);
    e.write(wordSize, value);
    move(Register.SP, Register.SP, wordSize);
  }

  /** Leaves the newest word on the JVM's stack, and the guest's as it is. */
  void peek() {
    e.local(Opcodes.ALOAD, Emitter.BYTES);
    e.get(Register.SP);
    e.toOffset(newest, wordSize, false);
    e.read(wordSize);
  }

  void drop() {
    move(Register.SP, Register.SP, -wordSize);
  }

  void enter(Instruction in) {
    int bytes = frameBytes(in);
    checkGrowth(bytes);
    checkFrame(Register.SP, up ? 0 : -bytes, bytes, true);
    frameWord(0, bytes);
    e.write(wordSize, () -> e.get(Register.FP));
    int depth = (int) in.immediate();
    for (int register : saved(in)) {
      depth += wordSize;
      frameWord(depth, bytes);
      e.write(wordSize, () -> e.get(register));
      if (register >= Register.I0) {
        e.get(register - Register.WINDOW);
        e.set(register);
      }
    }
    move(Register.FP, Register.SP, wordSize);
    move(Register.SP, Register.SP, bytes);
  }

  void leave(Instruction in) {
    int bytes = frameBytes(in);
    checkFrame(Register.FP, up ? -wordSize : wordSize - bytes, bytes, false);
    move(Register.SP, Register.FP, -wordSize);
    frameWord(0, bytes);
    e.read(wordSize);
    e.set(Register.FP);
    int depth = (int) in.immediate();
    for (int register : saved(in)) {
      depth += wordSize;
      frameWord(depth, bytes);
      e.read(wordSize);
      e.set(register);
    }
  }

  /**
   * Opens a window, given the registers that the {@link Cpu} lacks and those that are needed after.
   */
  void openWindow(Instruction in, int dirty, int live) {
    int bytes = (int) in.immediate() + GuestStack.saveAreaSize(e.spec);
    checkGrowth(bytes);
    e.writeBack(dirty);
    rotate("tryOpen", "open");
    move(Register.SP, Register.SP, bytes);
    e.reloadRegisters(live & ~(1 << Register.SP));
  }

  void closeWindow(int dirty, int live) {
    for (int result = 0; result < 2; result++) {
      e.get(Register.O0 + result);
      e.set(Register.I0 + result);
    }
    e.writeBack(dirty | (3 << Register.I0));
    rotate("tryClose", "close");
    e.reloadRegisters(live);
  }

  private void rotate(String quickly, String fully) {
    Label done = new Label();
    e.push(Constant.RING);
    e.call(WindowRing.class, quickly, "()Z");
    e.jump(Opcodes.IFNE, done);
    e.push(Constant.RING);
    e.call(WindowRing.class, fully, "()V");
    e.out.visitLabel(done);
  }

  private int frameBytes(Instruction in) {
    return (int) in.immediate() + (1 + Integer.bitCount(in.extra())) * wordSize;
  }

  private static int[] saved(Instruction in) {
    return IntStream.range(Register.L0, Register.COUNT)
        .filter(register -> (in.extra() & Register.savedBit(register)) != 0)
        .toArray();
  }

  /** Leaves the offset of a frame's lowest word in the scratch local. */
  private void checkFrame(int register, int displacement, int bytes, boolean write) {
    e.get(register);
    e.toOffset(displacement, wordSize, write);
    e.pushInt(bytes);
    e.local(Opcodes.ALOAD, Emitter.BYTES);
    e.callStatic(Access.class, "within", "(II[B)I");
    e.local(Opcodes.ISTORE, Emitter.SCRATCH);
  }

  /** Pushes the array and the offset of the word so many bytes deeper than the frame's oldest. */
  private void frameWord(int depth, int bytes) {
    e.local(Opcodes.ALOAD, Emitter.BYTES);
    e.local(Opcodes.ILOAD, Emitter.SCRATCH);
    e.pushInt(up ? depth : bytes - wordSize - depth);
    e.op(Opcodes.IADD);
  }

  private void checkGrowth(int bytes) {
    e.push(Constant.STACK);
    e.get(Register.SP);
    e.pushLong(bytes);
    e.callStatic(Access.class, up ? "growUp" : "growDown", GROW);
  }

  /** Sets a register to an address so many bytes deeper than another's. */
  private void move(int to, int from, int bytes) {
    e.get(from);
    e.add(deeper(bytes));
    e.toWord();
    e.set(to);
  }

  private int deeper(int bytes) {
    return up ? bytes : -bytes;
  }
}
