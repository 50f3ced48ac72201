package org.rootscan.vm.machine;

import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.isa.Register;

/**
 * {@code setjmp} and {@code longjmp}.
 *
 * <p>A buffer holds the current window ({@code l0}-{@code l7}, {@code i0}-{@code i5}, {@code fp}
 * and the saved link), then {@code sp}, the link, where to resume, and the current window's place
 * in the backing store. Callers' windows stay out of memory, unless {@code setjmp-flush=on}.
 */
public final class JumpBuffer {
  public static final int WORDS = Register.WINDOW + 4;

  /** The register that {@code setjmp=mangled} scrambles. */
  public static final int MANGLED = Register.L0 + 7;

  private static final int FIRST_OMITTED = Register.L0 + 4;
  private static final int SP = Register.WINDOW;
  private static final int LINK = SP + 1;
  private static final int PC = SP + 2;
  private static final int BACKING_STORE = SP + 3;

  /** Stands for glibc's secret pointer guard. It is fixed, so that runs repeat. */
  private static final long GUARD = 0x9e3779b97f4a7c15L;

  private final Cpu cpu;
  private final Memory memory;
  private final RegisterModel registers;
  private final MachineSpec spec;

  JumpBuffer(Cpu cpu, Memory memory, RegisterModel registers) {
    this.cpu = cpu;
    this.memory = memory;
    this.registers = registers;
    spec = memory.spec();
  }

  /** Saves a context that {@link #restore} can resume at the given address. */
  public void save(long buffer, long resumeAt) {
    write(buffer, resumeAt, false);
  }

  /** Saves the registers to be looked at. With {@code setjmp=partial} some words stay unwritten. */
  public void dump(long buffer) {
    write(buffer, cpu.pc, spec.setjmp() == MachineSpec.Setjmp.PARTIAL);
  }

  /** Whether {@code setjmp=partial} leaves this register out of a dump. */
  public static boolean omittedWhenPartial(int register) {
    return register >= FIRST_OMITTED && register < Register.I0;
  }

  private void write(long buffer, long resumeAt, boolean partial) {
    if (spec.setjmpFlushes()) {
      registers.flush();
    }
    for (int register = Register.L0; register < Register.COUNT; register++) {
      if (!(partial && omittedWhenPartial(register))) {
        long value = cpu.get(register);
        memory.setWord(
            slot(buffer, register - Register.L0), isMangled(register) ? mangle(value) : value);
        memory.noteSaved(Cpu.locate(register, cpu.window), offset(buffer, register), 1);
      }
    }
    memory.setWord(slot(buffer, SP), cpu.sp());
    memory.setWord(slot(buffer, LINK), cpu.get(Register.LINK));
    memory.setWord(slot(buffer, PC), resumeAt);
    memory.setWord(slot(buffer, BACKING_STORE), ownPlaceInBackingStore());
  }

  /** Where the buffer says to resume. */
  public long resumeAddress(long buffer) {
    return memory.word(slot(buffer, PC));
  }

  public long stackPointer(long buffer) {
    return memory.word(slot(buffer, SP));
  }

  /** An {@code l} or {@code i} register, {@code fp} or the saved link, as the buffer has it. */
  long register(long buffer, int register) {
    return memory.word(slot(buffer, register - Register.L0));
  }

  /** As {@link WindowRing#spillAddress}, for a saved context whose callers have been flushed. */
  public long spillAddress(long buffer, int age, long sp) {
    return spec.registers() == MachineSpec.Registers.BACKING_STORE
        ? backingStoreTop(buffer) - (long) age * Register.WINDOW * spec.wordSize()
        : ((WindowRing) registers).spillAddress(age, sp);
  }

  /** The top of the backing store once the saved context's callers have been flushed. */
  public long backingStoreTop(long buffer) {
    return memory.word(slot(buffer, BACKING_STORE));
  }

  /** Flushes the windows and restores everything in the buffer but the address to resume at. */
  public void restore(long buffer) {
    registers.flush();
    for (int register = Register.L0; register < Register.COUNT; register++) {
      long value = register(buffer, register);
      cpu.set(register, isMangled(register) ? unmangle(value) : value);
      memory.noteRestored(Cpu.locate(register, cpu.window), offset(buffer, register), 1, false);
    }
    cpu.set(Register.SP, memory.word(slot(buffer, SP)));
    cpu.set(Register.LINK, memory.word(slot(buffer, LINK)));
    registers.restart(memory.word(slot(buffer, BACKING_STORE)));
  }

  private long ownPlaceInBackingStore() {
    return spec.registers() == MachineSpec.Registers.BACKING_STORE
        ? ((WindowRing) registers).spillAddress(0, cpu.sp())
        : registers.backingStoreTop();
  }

  private int offset(long buffer, int register) {
    return (int) (slot(buffer, register - Register.L0) - memory.base());
  }

  private long slot(long buffer, int index) {
    return buffer + (long) index * spec.wordSize();
  }

  private boolean isMangled(int register) {
    return register == MANGLED && spec.setjmp() == MachineSpec.Setjmp.MANGLED;
  }

  private long mangle(long word) {
    return spec.wordSize() == 4
        ? Integer.rotateLeft((int) (word ^ GUARD), 9)
        : Long.rotateLeft(word ^ GUARD, 17);
  }

  private long unmangle(long word) {
    return GUARD
        ^ (spec.wordSize() == 4 ? Integer.rotateRight((int) word, 9) : Long.rotateRight(word, 17));
  }
}
