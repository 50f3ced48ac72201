package org.rootscan.gc.control;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.rootscan.gc.heap.RuntimeFault;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.gc.objects.Raise;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Continuation;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/**
 * How runtime functions end, call back and jump.
 *
 * <p>A function that calls the program does not wait for it. It pushes what it needs, names the
 * step that carries on, and returns to the engine. A raise is a {@code longjmp} to the innermost
 * tag, which is a record in the guest frame of the function that will catch it.
 */
public final class Flow {
  /** The state that {@code rb_protect} reports for an exception. */
  public static final int RAISE = 6;

  /** The state for a thread that is being killed. */
  public static final int FATAL = 8;

  // The words of a tag, after its saved context.
  private static final int PREVIOUS = SavedContext.WORDS;
  private static final int SP = PREVIOUS + 1;
  private static final int WAITING = PREVIOUS + 2;
  private static final int FRAME = PREVIOUS + 3;
  private static final int SCOPE = PREVIOUS + 4;
  private static final int BLOCK_VARIABLES = PREVIOUS + 5;
  private static final int TAG_WORDS = PREVIOUS + 6;

  private final ObjectSpace space;
  private final Machine machine;
  private final Cpu cpu;
  private final Memory memory;
  private final Errors errors;
  private final Continuation passResult;
  private ThreadState state;
  private int jumpState;

  Flow(ObjectSpace space, Errors errors) {
    this.space = space;
    this.errors = errors;
    machine = space.machine();
    cpu = machine.cpu();
    memory = space.memory();
    state = new ThreadState(memory);
    passResult = () -> {};
  }

  /** That of the running thread. */
  public ThreadState state() {
    return state;
  }

  void setState(ThreadState other) {
    state = other;
  }

  /** An argument of the running runtime function. It is still there when a step carries on. */
  public long argument(int index) {
    return cpu.get(Register.I0 + index);
  }

  /** In a step, what the callback returned. */
  long result() {
    return cpu.get(Register.O0);
  }

  long pop() {
    return machine.stack().pop();
  }

  /**
   * Hands a result to the program, unless the code that began at this {@code pc} has sent control
   * elsewhere.
   */
  public void finish(long pc, long result) {
    if (cpu.pc == pc) {
      cpu.set(Register.O0, result);
    }
  }

  /**
   * Makes a continuation of code that returns the function's result, or calls back again, or
   * raises.
   */
  Continuation step(LongSupplier body) {
    return () -> {
      long pc = cpu.pc;
      try {
        finish(pc, body.getAsLong());
      } catch (Raise | Unwinding escape) {
        deliver(escape);
      }
    };
  }

  /**
   * Calls the program, and carries on with a step.
   *
   * @param kept words to push, which the step pops in the opposite order
   * @return nothing of use, for the caller to return
   */
  long call(long function, long[] arguments, Continuation then, long... kept) {
    space.calls().pass(arguments);
    for (long word : kept) {
      machine.stack().push(word);
    }
    machine.linkage().callThen(function, then);
    return 0;
  }

  /** The step that just returns what the callback did. */
  Continuation passResult() {
    return passResult;
  }

  /**
   * Has any jump from now on come back to the running function, at a step. That step, or another,
   * must call {@link #popTag}.
   */
  void pushTag(Continuation caught) {
    long sp = cpu.sp();
    long tag = machine.stack().allocate((long) TAG_WORDS * memory.wordSize());
    long[] words = {
      state.tag, sp, space.calls().waiting(), state.frame, state.scope, state.blockVariables
    };
    for (int i = 0; i < words.length; i++) {
      memory.setWord(word(tag, PREVIOUS + i), words[i]);
    }
    SavedContext.save(machine, tag, caught);
    state.tag = tag;
  }

  /**
   * Drops the innermost tag and all that was pushed after it. Returns the state of the jump to it,
   * or 0.
   */
  int popTag() {
    cpu.set(Register.SP, memory.word(word(state.tag, SP)));
    state.tag = memory.word(word(state.tag, PREVIOUS));
    int caught = jumpState;
    jumpState = 0;
    return caught;
  }

  /** Sets up a call and waits for it on the host's stack, swallowing any exception. */
  void protectAndWait(Consumer<Continuation> startCall) {
    long error = space.keep(state.error);
    long outer = state.tag;
    try {
      space
          .calls()
          .await(
              () -> {
                pushTag(machine.returnToHost());
                startCall.accept(machine.returnToHost());
              });
    } catch (Raise beforeTheCall) {
      jumpState = RAISE;
    }
    if (state.tag != outer) {
      popTag();
    }
    pop();
    state.error = error;
  }

  public long raise(long exception) {
    state.error = exception;
    return jump(RAISE);
  }

  /** Goes to the innermost tag; with none, the program faults. */
  public long jump(int why) {
    if (state.tag == 0 || space.collector().isCollecting()) {
      throw why == RAISE
          ? errors.uncaught(state.error)
          : RuntimeFault.UNCAUGHT_EXCEPTION.because(
              "a jump with state " + why + " has nothing to catch it");
    }
    if (memory.word(word(state.tag, WAITING)) < space.calls().waiting()) {
      throw new Unwinding(why);
    }
    jumpState = why;
    state.frame = memory.word(word(state.tag, FRAME));
    state.scope = memory.word(word(state.tag, SCOPE));
    state.blockVariables = memory.word(word(state.tag, BLOCK_VARIABLES));
    SavedContext.resume(machine, state.tag);
    return 0;
  }

  /** Carries on in the program what has been thrown to the edge of a runtime function. */
  public void deliver(RuntimeException escape) {
    if (escape instanceof Unwinding unwinding) {
      jump(unwinding.why);
      return;
    }
    Raise raise = (Raise) escape;
    if (state.tag == 0 || space.collector().isCollecting()) {
      throw errors.uncaught(raise);
    }
    raise(errors.create(raise));
  }

  private long word(long tag, int index) {
    return tag + (long) index * memory.wordSize();
  }

  /**
   * A jump whose tag is outside a callback that the host is waiting for. It drops the host's frames
   * on the way.
   */
  public static final class Unwinding extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final int why;

    private Unwinding(int why) {
      super(null, null, false, false);
      this.why = why;
    }
  }
}
