package org.rootscan.gc.host;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Continuation;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Machine;

/**
 * How host functions call the program, and end.
 *
 * <p>As a rule one that calls the program does not wait for it. It pushes what it needs, names the
 * step that carries on, and returns to the engine.
 */
public final class GuestCalls {
  private final Machine machine;
  private final Cpu cpu;
  private final Continuation passResult = new PassResult();
  private @Nullable Consumer<Escape> escapes;
  private int waiting;

  public GuestCalls(Machine machine) {
    this.machine = machine;
    cpu = machine.cpu();
  }

  /** An argument of the running host function. It is still there when a step carries on. */
  public long argument(int index) {
    return cpu.get(Register.I0 + index);
  }

  /** In a step, what the callback returned. */
  public long result() {
    return cpu.get(Register.O0);
  }

  /** In a step, the last of the words that were kept for it. */
  public long pop() {
    return machine.stack().pop();
  }

  /**
   * Calls the program, and carries on with a step.
   *
   * @param kept words to push, which the step pops in the opposite order
   * @return nothing of use, for the caller to return
   */
  public long call(long function, long[] arguments, Continuation then, long... kept) {
    pass(arguments);
    for (long word : kept) {
      machine.stack().push(word);
    }
    machine.linkage().callThen(function, then);
    return 0;
  }

  /**
   * Makes a continuation of code that returns the function's result, or calls back again, or
   * escapes.
   */
  public Continuation step(LongSupplier body) {
    return () -> {
      long pc = cpu.pc;
      try {
        finish(pc, body.getAsLong());
      } catch (Escape escape) {
        deliver(escape);
      }
    };
  }

  /** The step that just returns what the callback did. */
  public Continuation passResult() {
    return passResult;
  }

  /**
   * Hands a result to the program, unless the code that began at this {@code pc} has sent control
   * elsewhere.
   */
  void finish(long pc, long result) {
    if (cpu.pc == pc) {
      cpu.set(Register.O0, result);
    }
  }

  /** Names who carries on in the program what has been thrown to the edge of a host function. */
  public void onEscape(Consumer<Escape> handler) {
    escapes = handler;
  }

  void deliver(Escape escape) {
    requireNonNull(escapes).accept(escape);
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

  private static final class PassResult implements Continuation {
    @Override
    public void resume() {}
  }
}
