package org.rootscan.vm.machine;

import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.isa.Register;

/**
 * A ring of overlapping register windows, as on SPARC and IA-64.
 *
 * <p>Each window is 16 registers below its caller's in the file, so that the caller's outs are its
 * ins. The oldest window is written to memory only when the ring runs out: to the save area of its
 * own frame, or to the top of the backing store. Until then memory holds whatever was there before.
 *
 * <p>The last window's ins are the first window's outs. While the last window is current they are
 * kept in eight spare registers at the end of the file, so that no register access has to wrap.
 */
public final class WindowRing implements RegisterModel {
  private static final int SHARED = 8;

  private final Cpu cpu;
  private final Memory memory;
  private final GuestStack stack;
  private final int wordSize;
  private final int saveArea;
  private final int windowBytes;
  private final int last;

  /** One window is never used, since its outs would be the oldest window's ins. */
  private final int capacity;

  private long backingStoreTop;

  WindowRing(Cpu cpu, Memory memory, GuestStack stack) {
    this.cpu = cpu;
    this.memory = memory;
    this.stack = stack;
    MachineSpec spec = memory.spec();
    wordSize = spec.wordSize();
    saveArea = GuestStack.saveAreaSize(spec);
    windowBytes = Register.WINDOW * wordSize;
    capacity = spec.windows() - 1;
    last = capacity * Register.WINDOW;
    backingStoreTop = stack.area().backingLow();
  }

  @Override
  public void call(long returnAddress) {
    cpu.set(Register.LINK, returnAddress);
  }

  @Override
  public long ret() {
    return cpu.get(Register.LINK);
  }

  @Override
  public void enter(long size, int saved) {
    long sp = stack.beyond(cpu.sp(), size + saveArea);
    open();
    cpu.set(Register.SP, sp);
  }

  /**
   * Moves to a new window, whose {@code sp} is still to be set. A fault leaves everything as it
   * was.
   */
  public void open() {
    if (cpu.residentWindows == capacity) {
      spillOldest();
    }
    rotateTo(cpu.window == 0 ? last : cpu.window - Register.WINDOW);
    cpu.residentWindows++;
  }

  @Override
  public void leave(long size, int saved) {
    cpu.set(Register.I0, cpu.get(Register.O0));
    cpu.set(Register.I0 + 1, cpu.get(Register.O1));
    close();
  }

  /** Moves back to the caller's window. A fault leaves everything as it was. */
  public void close() {
    if (cpu.residentWindows == 1) {
      fillCaller();
    }
    rotateTo(windowOf(1));
    cpu.residentWindows--;
  }

  @Override
  public void flush() {
    while (cpu.residentWindows > 1) {
      spillOldest();
    }
  }

  @Override
  public long backingStoreTop() {
    return backingStoreTop;
  }

  @Override
  public void restart(long top) {
    cpu.residentWindows = 1;
    backingStoreTop = top;
  }

  /** How many windows are in the file, the current one included. */
  public int resident() {
    return cpu.residentWindows;
  }

  /** The index in the file of a register of the window so many calls back. */
  public int locate(int age, int register) {
    int index = windowOf(age) + register;
    return index >= last + Register.I0 && cpu.window != last
        ? index - last - Register.WINDOW
        : index;
  }

  /** Where the window so many calls back is spilled, if its frame has this {@code sp}. */
  public long spillAddress(int age, long sp) {
    if (saveArea == 0) {
      return backingStoreTop + (long) (cpu.residentWindows - 1 - age) * windowBytes;
    }
    return memory.spec().stackGrowsUp() ? sp - saveArea : sp;
  }

  private int windowOf(int age) {
    int window = cpu.window + age * Register.WINDOW;
    return window > last ? window - last - Register.WINDOW : window;
  }

  private void rotateTo(int window) {
    if (cpu.window == last) {
      copyShared(last + Register.I0, Register.O0);
    }
    if (window == last) {
      copyShared(Register.O0, last + Register.I0);
    }
    cpu.window = window;
  }

  /** For so few words a loop beats {@code arraycopy}. */
  private void copyShared(int from, int to) {
    long[] file = cpu.file;
    for (int i = 0; i < SHARED; i++) {
      file[to + i] = file[from + i];
    }
  }

  private void spillOldest() {
    int age = cpu.residentWindows - 1;
    long address = spillAddress(age, cpu.file[locateSp(age)]);
    if (saveArea == 0 && address + windowBytes > stack.area().backingHigh()) {
      throw MachineFault.STACK_OVERFLOW.because("the backing store is full; " + stack.advice());
    }
    int at = memory.writableWords(address, Register.WINDOW);
    memory.setWordsAt(at, cpu.file, locate(age, Register.L0), SHARED);
    memory.setWordsAt(at + SHARED * wordSize, cpu.file, locate(age, Register.I0), SHARED);
    memory.noteSaved(locate(age, Register.L0), at, SHARED);
    memory.noteSaved(locate(age, Register.I0), at + SHARED * wordSize, SHARED);
    backingStoreTop += windowBytes - saveArea;
    cpu.residentWindows--;
  }

  private void fillCaller() {
    int at = memory.readableWords(spillAddress(1, cpu.fp()), Register.WINDOW);
    memory.wordsAt(at, cpu.file, locate(1, Register.L0), SHARED);
    memory.wordsAt(at + SHARED * wordSize, cpu.file, locate(1, Register.I0), SHARED);
    memory.noteRestored(locate(1, Register.L0), at, SHARED, true);
    memory.noteRestored(locate(1, Register.I0), at + SHARED * wordSize, SHARED, true);
    backingStoreTop -= windowBytes - saveArea;
    cpu.residentWindows++;
  }

  /** A caller's {@code sp} is its callee's {@code fp}, which may be in the spare registers. */
  private int locateSp(int age) {
    return age == 0 ? locate(0, Register.SP) : locate(age - 1, Register.FP);
  }
}
