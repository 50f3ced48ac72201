package org.rootscan.gc.libc;

import java.util.stream.IntStream;
import org.rootscan.gc.host.GuestCalls;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.host.SavedContext;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Continuation;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;
import org.rootscan.vm.machine.StackArea;
import org.rootscan.vm.machine.Stop;

/**
 * {@code makecontext} and its kin: switching to a stack that the collector is not told about.
 *
 * <p>A {@code ucontext_t} is the link, the stack's address and size, a function that is still to be
 * started, its arguments, and a saved context.
 */
public final class Contexts {
  public static final int LINK = 0;
  public static final int STACK_ADDRESS = 1;
  public static final int STACK_SIZE = 2;
  private static final int FUNCTION = 3;
  private static final int ARGUMENTS = 4;
  private static final int SAVED = ARGUMENTS + Register.ARGUMENTS;
  public static final int WORDS = SAVED + SavedContext.WORDS;

  private static final int SMALLEST_STACK = 2048;

  private final GuestCalls calls;
  private final Machine machine;
  private final Memory memory;
  private final long entry;

  Contexts(Machine machine, GuestCalls calls) {
    this.machine = machine;
    this.calls = calls;
    memory = machine.memory();
    entry = machine.linkage().add(new Entry());
  }

  /** Saves the caller, to which it returns 0 now and whenever it is resumed. */
  public long save(long context) {
    memory.setWord(word(context, FUNCTION), 0);
    SavedContext.saveCaller(machine, word(context, SAVED));
    machine.cpu().set(Register.O0, 0);
    return 0;
  }

  /** Where the machine has a backing store, that takes half of the stack that was given. */
  public void make(long context, long function, long[] arguments) {
    long low = (memory.word(word(context, STACK_ADDRESS)) + 15) & -16;
    long size =
        memory.word(word(context, STACK_ADDRESS)) + memory.word(word(context, STACK_SIZE)) - low;
    if (size < SMALLEST_STACK || !memory.contains(low, size)) {
      throw RuntimeFault.BAD_ARGUMENT.because(
          "makecontext needs uc_stack set to a block of at least " + SMALLEST_STACK + " bytes");
    }
    memory.setWord(word(context, FUNCTION), machine.code().target(function));
    for (int i = 0; i < Register.ARGUMENTS; i++) {
      memory.setWord(word(context, ARGUMENTS + i), i < arguments.length ? arguments[i] : 0);
    }
    SavedContext.saveArea(
        machine,
        word(context, SAVED),
        StackArea.at(machine.spec(), low, (size / StackArea.bytesFor(machine.spec(), 1)) & -16));
  }

  public long resume(long context) {
    if (calls.waiting() > 0) {
      throw RuntimeFault.BAD_ARGUMENT.because(
          "stacks cannot be switched inside a finalizer or another callback of the collector");
    }
    if (memory.word(word(context, FUNCTION)) != 0) {
      machine.startOn(SavedContext.area(machine, word(context, SAVED)), entry);
      machine.cpu().set(Register.O0, context);
    } else {
      SavedContext.resume(machine, word(context, SAVED));
      machine.cpu().set(Register.O0, 0);
    }
    return 0;
  }

  private long word(long context, int index) {
    return context + (long) index * memory.wordSize();
  }

  /** The outermost frame on a context's stack. When the function returns, the link is resumed. */
  private final class Entry implements HostFunction, Continuation {

    @Override
    public String name() {
      return "context_start";
    }

    @Override
    public int arity() {
      return 1;
    }

    @Override
    public void run() {
      long context = calls.argument(0);
      long[] arguments =
          IntStream.range(0, Register.ARGUMENTS)
              .mapToLong(i -> memory.word(word(context, ARGUMENTS + i)))
              .toArray();
      calls.call(
          memory.word(word(context, FUNCTION)), arguments, this, memory.word(word(context, LINK)));
    }

    @Override
    public void resume() {
      long link = calls.pop();
      if (link == 0) {
        throw new Stop.Exit(0);
      }
      Contexts.this.resume(link);
    }
  }
}
