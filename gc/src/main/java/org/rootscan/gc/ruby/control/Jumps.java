package org.rootscan.gc.ruby.control;

import java.util.function.Consumer;
import org.rootscan.gc.host.Escape;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.host.TagStack;
import org.rootscan.gc.ruby.RubyError;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.vm.machine.Continuation;

/**
 * Ruby's raises and other jumps. Each goes to the running thread's innermost tag, and puts the
 * interpreter's variables back as they were there.
 */
public final class Jumps {
  /** The state that {@code rb_protect} reports for an exception. */
  public static final int RAISE = 6;

  /** The state for a thread that is being killed. */
  public static final int FATAL = 8;

  private final ObjectSpace space;
  private final Errors errors;
  private ThreadState state;

  Jumps(ObjectSpace space, Errors errors) {
    this.space = space;
    this.errors = errors;
    state = new ThreadState(space);
    space.calls().onEscape(this::deliver);
  }

  /** That of the running thread. */
  public ThreadState state() {
    return state;
  }

  void setState(ThreadState other) {
    state = other;
  }

  /** As {@link TagStack#push}. */
  void pushTag(Continuation caught) {
    state.tags.push(caught, state.frame, state.scope, state.blockVariables);
    space.hooks().probe().tagSet(state.tags.innermost());
  }

  int popTag() {
    return state.tags.pop();
  }

  /** Sets up a call and waits for it on the host's stack, swallowing any exception. */
  void protectAndWait(Consumer<Continuation> startCall) {
    Continuation done = space.machine().returnToHost();
    long error = space.keep(state.error);
    long outer = state.tags.innermost();
    try {
      space
          .calls()
          .await(
              () -> {
                pushTag(done);
                startCall.accept(done);
              });
    } catch (RubyError beforeTheCall) {
      // It is swallowed like one that the call raises.
    }
    if (state.tags.innermost() != outer) {
      popTag();
    }
    space.calls().pop();
    state.error = error;
  }

  public long raise(long exception) {
    space.supervision().needGvl("raises");
    state.error = exception;
    return jump(RAISE);
  }

  /** Goes to the innermost tag; with none, the program faults. */
  public long jump(int why) {
    if (!canBeCaught()) {
      throw why == RAISE
          ? errors.uncaught(state.error)
          : RuntimeFault.UNCAUGHT_EXCEPTION.because(
              "a jump with state " + why + " has nothing to catch it");
    }
    space.hooks().probe().jumping(state.tags.innermost());
    state.tags.jump(why);
    state.frame = state.tags.saved(0);
    state.scope = state.tags.saved(1);
    state.blockVariables = state.tags.saved(2);
    return 0;
  }

  private boolean canBeCaught() {
    return state.tags.innermost() != 0 && !space.isCollecting();
  }

  private void deliver(Escape escape) {
    if (escape instanceof TagStack.Unwinding unwinding) {
      jump(unwinding.state());
    } else if (canBeCaught()) {
      raise(errors.create((RubyError) escape));
    } else {
      throw errors.uncaught((RubyError) escape);
    }
  }
}
