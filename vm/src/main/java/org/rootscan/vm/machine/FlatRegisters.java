package org.rootscan.vm.machine;

import org.rootscan.vm.isa.Register;

/**
 * One set of registers, as on x86: a callee pushes those it uses and pops them when it leaves.
 *
 * <p>A register that no callee uses is never stored, so a caller's reference can sit in it through
 * any number of calls.
 */
final class FlatRegisters implements RegisterModel {
  private final long[] file;
  private final Memory memory;
  private final GuestStack stack;
  private final int wordSize;

  /** From one pushed word's offset to the next one's. */
  private final int step;

  FlatRegisters(Cpu cpu, Memory memory, GuestStack stack) {
    this.memory = memory;
    this.stack = stack;
    file = cpu.file;
    wordSize = memory.wordSize();
    step = memory.spec().stackGrowsUp() ? wordSize : -wordSize;
  }

  @Override
  public void call(long returnAddress) {
    stack.push(returnAddress);
  }

  @Override
  public long ret() {
    return stack.pop();
  }

  @Override
  public void enter(long size, int saved) {
    // The whole frame is checked before anything changes, so that a fault sees only whole frames.
    int words = frameWords(size, saved);
    long sp = stack.beyond(file[Register.SP], (long) words * wordSize);
    int at = oldest(memory.writableWords(stack.newest(sp, (long) words * wordSize), words), words);
    memory.setWordAt(at, file[Register.FP]);
    memory.noteSaved(Register.FP, at, 1);
    file[Register.FP] = stack.offset(file[Register.SP], wordSize);
    file[Register.SP] = sp;
    at += (int) (step > 0 ? size : -size);
    for (int left = saved; left != 0; left &= left - 1) {
      int register = Register.L0 + Integer.numberOfTrailingZeros(left);
      at += step;
      memory.setWordAt(at, file[register]);
      memory.noteSaved(register, at, 1);
      if (register >= Register.I0) {
        file[register] = file[register - Register.WINDOW];
      }
    }
  }

  @Override
  public void leave(long size, int saved) {
    int words = frameWords(size, saved);
    long sp = stack.offset(file[Register.FP], -wordSize);
    long bytes = (long) words * wordSize;
    int at =
        oldest(memory.readableWords(stack.newest(stack.offset(sp, bytes), bytes), words), words);
    file[Register.FP] = memory.wordAt(at);
    file[Register.SP] = sp;
    at += (int) (step > 0 ? size : -size);
    for (int left = saved; left != 0; left &= left - 1) {
      at += step;
      int register = Register.L0 + Integer.numberOfTrailingZeros(left);
      file[register] = memory.wordAt(at);
      memory.noteRestored(register, at, 1, true);
    }
  }

  /** A frame is the caller's {@code fp}, the slots, and the saved registers from {@code l0} on. */
  private int frameWords(long size, int saved) {
    return 1 + ((int) size >> Integer.numberOfTrailingZeros(wordSize)) + Integer.bitCount(saved);
  }

  private int oldest(int lowest, int words) {
    return step > 0 ? lowest : lowest + (words - 1) * wordSize;
  }

  @Override
  public void flush() {}

  @Override
  public long backingStoreTop() {
    return stack.area().backingLow();
  }

  @Override
  public void restart(long backingStoreTop) {}
}
