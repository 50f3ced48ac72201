package org.rootscan.gc.objects;

import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Machine;

/** Passes arguments from the runtime to the program's own functions. */
public final class GuestCalls {
  private final Machine machine;
  private final Cpu cpu;
  private int waiting;

  GuestCalls(Machine machine) {
    this.machine = machine;
    cpu = machine.cpu();
  }

  /**
   * The first six go in registers, and the rest in an array on the stack that {@code g1} points at.
   */
  public void pass(long... arguments) {
    int wordSize = machine.spec().wordSize();
    long rest =
        arguments.length > Register.ARGUMENTS
            ? machine.stack().allocate((long) (arguments.length - Register.ARGUMENTS) * wordSize)
            : 0;
    for (int i = 0; i < arguments.length; i++) {
      if (i < Register.ARGUMENTS) {
        cpu.set(Register.O0 + i, arguments[i]);
      } else {
        machine.memory().setWord(rest + (long) (i - Register.ARGUMENTS) * wordSize, arguments[i]);
      }
    }
    cpu.set(Register.G1, rest);
  }

  /**
   * Calls a function on the host's stack, and returns its result. The collector's callbacks use
   * this.
   */
  public long callAndWait(long function, long... arguments) {
    long sp = cpu.sp();
    pass(arguments);
    await(() -> machine.linkage().callThen(function, machine.returnToHost()));
    cpu.set(Register.SP, sp);
    return cpu.get(Register.O0);
  }

  /** Runs a call that the given code sets up, until it reaches {@link Machine#returnToHost}. */
  public void await(Runnable startCall) {
    long pc = cpu.pc;
    waiting++;
    try {
      startCall.run();
      machine.runUntilReturnToHost();
    } finally {
      waiting--;
    }
    cpu.pc = pc;
  }

  /**
   * How many callbacks the host is waiting for. While there are any, the program may not switch
   * stacks.
   */
  public int waiting() {
    return waiting;
  }
}
