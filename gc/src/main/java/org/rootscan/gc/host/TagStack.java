package org.rootscan.gc.host;

import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Continuation;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/**
 * The places that one thread can jump back to. A tag is a record in the guest frame of the host
 * function that will catch the jump, so a jump is a {@code longjmp}.
 */
public final class TagStack {
  // The words of a tag, after its saved context.
  private static final int PREVIOUS = SavedContext.WORDS;
  private static final int SP = PREVIOUS + 1;
  private static final int WAITING = PREVIOUS + 2;
  private static final int SAVED = PREVIOUS + 3;

  private final Machine machine;
  private final Memory memory;
  private final GuestCalls calls;
  private long innermost;
  private int jumpState;

  public TagStack(Machine machine, GuestCalls calls) {
    this.machine = machine;
    this.calls = calls;
    memory = machine.memory();
  }

  /** The address of the innermost tag, or 0. */
  public long innermost() {
    return innermost;
  }

  /**
   * Has any jump from now on come back to the running function, at a step. That step, or another,
   * must call {@link #pop}.
   *
   * @param saved words that whoever jumps can read back
   */
  public void push(Continuation caught, long... saved) {
    long sp = machine.cpu().sp();
    long tag = machine.stack().allocate((long) (SAVED + saved.length) * memory.wordSize());
    memory.setWord(word(tag, PREVIOUS), innermost);
    memory.setWord(word(tag, SP), sp);
    memory.setWord(word(tag, WAITING), calls.waiting());
    for (int i = 0; i < saved.length; i++) {
      memory.setWord(word(tag, SAVED + i), saved[i]);
    }
    SavedContext.save(machine, tag, caught);
    innermost = tag;
  }

  /**
   * Drops the innermost tag and all that was pushed after it. Returns the state of the jump to it,
   * or 0.
   */
  public int pop() {
    machine.cpu().set(Register.SP, memory.word(word(innermost, SP)));
    innermost = memory.word(word(innermost, PREVIOUS));
    int caught = jumpState;
    jumpState = 0;
    return caught;
  }

  /** One of the words that were saved with the innermost tag. */
  public long saved(int index) {
    return memory.word(word(innermost, SAVED + index));
  }

  /**
   * Goes to the innermost tag, which must exist. Inside a callback that the host is waiting for,
   * that takes an {@link Unwinding} first.
   */
  public void jump(int state) {
    if (memory.word(word(innermost, WAITING)) < calls.waiting()) {
      throw new Unwinding(state);
    }
    jumpState = state;
    SavedContext.resume(machine, innermost);
  }

  private long word(long tag, int index) {
    return tag + (long) index * memory.wordSize();
  }

  /**
   * A jump that is dropping the host's frames on its way, and is to be made again at the edge of
   * each host function.
   */
  public static final class Unwinding extends Escape {
    private static final long serialVersionUID = 1;

    private final int state;

    private Unwinding(int state) {
      super("unwinding");
      this.state = state;
    }

    public int state() {
      return state;
    }
  }
}
