package org.rootscan.vm.machine;

import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.isa.Register;

/**
 * The registers.
 *
 * <p>There is one physical file. Globals come first, and the other registers are found at their
 * number plus {@link #window}, so that rotating a window copies nothing. The fields are open
 * because engines use them at every instruction.
 */
public final class Cpu {
  /** Words, zero-extended. */
  public final long[] file;

  public final double[] floats = new double[Register.FLOAT_COUNT];

  /** Where the current window lies in the file. Always 0 when registers are flat. */
  public int window;

  /** How many windows are in the file, the current one included. */
  public int residentWindows = 1;

  /** The furthest that {@code sp} may go on the present stack. */
  public long stackLimit;

  /** The next instruction; while one executes, and after it faults, that instruction. */
  public long pc;

  /** Instructions completed. */
  public long steps;

  /** The value of {@link #steps} at which the run stops. */
  public long stepLimit = Long.MAX_VALUE;

  private final long mask;

  Cpu(MachineSpec spec) {
    boolean flat = spec.registers() == MachineSpec.Registers.FLAT;
    file = new long[flat ? Register.COUNT : (spec.windows() + 1) * Register.WINDOW];
    mask = spec.wordMask();
  }

  /** A register's index in the file. The shift stands for a branch that would predict badly. */
  public static int locate(int register, int window) {
    return register + (window & ((Register.O0 - 1 - register) >> 31));
  }

  public long get(int register) {
    return file[locate(register, window)];
  }

  /** Writes a register, dropping bits above the word. {@code g0} stays zero. */
  public void set(int register, long value) {
    file[locate(register, window)] = value & mask;
    file[Register.ZERO] = 0;
  }

  public long sp() {
    return file[window + Register.SP];
  }

  public long fp() {
    return file[window + Register.FP];
  }
}
