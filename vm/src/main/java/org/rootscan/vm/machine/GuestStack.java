package org.rootscan.vm.machine;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.SizeAdvice;
import org.rootscan.vm.isa.Register;

/**
 * Moves the stack pointer, in whichever direction the stack grows.
 *
 * <p>A downward stack's {@code sp} is the address of its newest byte, and an upward stack's is that
 * of its first free byte. With register windows the save area always lies next to {@code sp}, so
 * pushed words go in behind it and it slides along.
 */
public final class GuestStack {
  private final Cpu cpu;
  private final Memory memory;
  private final MachineSpec spec;
  private final boolean up;
  private final int wordSize;
  private final long mask;
  private final int saveArea;
  private final StackArea first;
  private @Nullable Function<StackArea, @Nullable String> hostAdvice;
  private StackArea area;

  GuestStack(Cpu cpu, Memory memory, StackArea area) {
    this.cpu = cpu;
    this.memory = memory;
    this.area = area;
    first = area;
    spec = memory.spec();
    up = spec.stackGrowsUp();
    wordSize = spec.wordSize();
    mask = spec.wordMask();
    saveArea = saveAreaSize(spec);
    switchTo(area);
  }

  /** The bytes that each frame reserves for its window. */
  public static int saveAreaSize(MachineSpec spec) {
    return spec.registers() == MachineSpec.Registers.WINDOWS
        ? Register.WINDOW * spec.wordSize()
        : 0;
  }

  public StackArea area() {
    return area;
  }

  void switchTo(StackArea other) {
    area = other;
    cpu.stackLimit = up ? other.high() : other.low();
  }

  /** The end of the area that the stack grows toward. */
  public long limit() {
    return cpu.stackLimit;
  }

  /** Whether a stack pointer is on the stack that is in use. */
  public boolean holds(long sp) {
    return area.holds(sp);
  }

  public void push(long word) {
    long sp = beyond(cpu.sp(), wordSize);
    memory.setWord(newest(sp, wordSize), word);
    cpu.file[cpu.window + Register.SP] = sp;
  }

  /** Pushes the low bytes of a value. */
  public void push(long value, int size) {
    long room = rounded(size);
    long sp = beyond(cpu.sp(), room);
    memory.store(newest(sp, room), size, value);
    cpu.set(Register.SP, sp);
  }

  public long pop() {
    long sp = cpu.sp();
    long word = memory.word(newest(sp, wordSize));
    cpu.file[cpu.window + Register.SP] = offset(sp, -wordSize);
    return word;
  }

  public long pop(int size) {
    long room = rounded(size);
    long value = memory.load(newest(cpu.sp(), room), size);
    cpu.set(Register.SP, offset(cpu.sp(), -room));
    return value;
  }

  /** The address of a pushed word; depth 0 is the newest. */
  public long pushed(int depth) {
    return newest(offset(cpu.sp(), -(long) depth * wordSize), wordSize);
  }

  /** Takes bytes from the stack without writing them, and returns their lowest address. */
  public long allocate(long bytes) {
    if (bytes < 0 || bytes > Machines.MOST_STACK) {
      throw MachineFault.STACK_OVERFLOW.because(
          "the program asks for "
              + Long.toUnsignedString(bytes)
              + " bytes of stack, which is more than any stack can have");
    }
    if (bytes > spec.memorySize()) {
      throw overflow();
    }
    long room = rounded(bytes);
    cpu.set(Register.SP, beyond(cpu.sp(), room));
    return newest(cpu.sp(), room);
  }

  /** An address so many bytes deeper in the stack. */
  public long offset(long address, long bytes) {
    return (up ? address + bytes : address - bytes) & mask;
  }

  /**
   * Where {@code sp} would be after growing. Only crossing the limit overflows: a program that has
   * pointed {@code sp} at memory of its own is on its own.
   */
  public long beyond(long sp, long bytes) {
    if ((up ? sp + bytes > limit() : sp - bytes < limit()) && area.holds(sp)) {
      throw overflow();
    }
    return offset(sp, bytes);
  }

  /** The lowest address of the newest so many bytes, when the stack pointer has this value. */
  public long newest(long sp, long bytes) {
    return (up ? sp - saveArea - bytes : sp + saveArea) & mask;
  }

  private long rounded(long bytes) {
    int unit = spec.stackAlignment();
    return (bytes + unit - 1) & -unit;
  }

  private Fault overflow() {
    return MachineFault.STACK_OVERFLOW.because(
        "the stack has outgrown its "
            + Quantity.format(area.high() - area.low())
            + " bytes; "
            + advice());
  }

  /** Lets the host say how to enlarge the stacks that it makes. It gives null for any other. */
  public void adviseWith(Function<StackArea, @Nullable String> advice) {
    hostAdvice = advice;
  }

  /**
   * How to enlarge the stack that is in use. Only the first has the size of {@code stack-size=}.
   */
  String advice() {
    if (area.low() == first.low()) {
      return SizeAdvice.ofStack(spec, area.backingHigh() - area.low());
    }
    String advice = hostAdvice == null ? null : hostAdvice.apply(area);
    return advice != null
        ? advice
        : "the program made this stack itself; if it needs that much, give makecontext a larger"
            + " uc_stack.ss_size, or call pthread_attr_setstacksize";
  }
}
