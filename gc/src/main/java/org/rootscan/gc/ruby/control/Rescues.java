package org.rootscan.gc.ruby.control;

import java.util.List;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.GuestCalls;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.types.Classes;
import org.rootscan.vm.machine.Continuation;

/** {@code rb_protect}, {@code rb_ensure} and {@code rb_rescue2}. Each reads its own arguments. */
public final class Rescues {
  private final ObjectSpace space;
  private final Classes classes;
  private final GuestCalls calls;
  private final Jumps jumps;
  private final Continuation afterProtected;
  private final Continuation afterBody;
  private final Continuation afterEnsure;
  private final Continuation afterRescuable;
  private final Continuation afterRescue;

  Rescues(ObjectSpace space, Classes classes, Jumps jumps) {
    this.space = space;
    this.classes = classes;
    this.jumps = jumps;
    calls = space.calls();
    afterProtected = calls.step(this::reportState);
    afterEnsure = calls.step(this::carryOn);
    afterBody = calls.step(this::runEnsure);
    afterRescue = calls.step(this::forgetError);
    afterRescuable = calls.step(this::runRescue);
  }

  /** {@code (body, data, int *state)}. */
  public long protect() {
    return guard(afterProtected);
  }

  /** {@code (body, data, cleanup, data)}. */
  public long ensure() {
    return guard(afterBody);
  }

  /** {@code (body, data, handler, data)}, for exceptions of these classes. */
  public long rescue(List<Long> kinds) {
    kinds.forEach(space::keep);
    space.keep(kinds.size());
    space.keep(jumps.state().error);
    return guard(afterRescuable);
  }

  private long guard(Continuation after) {
    jumps.pushTag(after);
    return calls.call(calls.argument(0), new long[] {calls.argument(1)}, after);
  }

  private long reportState() {
    long result = calls.result();
    int state = jumps.popTag();
    if (calls.argument(2) != 0) {
      space.memory().store(calls.argument(2), Integer.BYTES, state);
    }
    return state == 0 ? result : Values.NIL;
  }

  private long runEnsure() {
    long result = calls.result();
    int state = jumps.popTag();
    return calls.call(
        calls.argument(2),
        new long[] {calls.argument(3)},
        afterEnsure,
        state == 0 ? result : jumps.state().error,
        state);
  }

  private long carryOn() {
    int state = (int) calls.pop();
    long resultOrError = calls.pop();
    if (state == 0) {
      return resultOrError;
    }
    jumps.state().error = resultOrError;
    return jumps.jump(state);
  }

  private long runRescue() {
    long result = calls.result();
    int state = jumps.popTag();
    if (state == 0) {
      return result;
    }
    long earlier = calls.pop();
    long error = jumps.state().error;
    for (long left = calls.pop(); state == Jumps.RAISE && left > 0; left--) {
      if (!classes.isKindOf(error, calls.pop())) {
        continue;
      }
      if (calls.argument(2) == 0) {
        jumps.state().error = earlier;
        return Values.NIL;
      }
      return calls.call(
          calls.argument(2), new long[] {calls.argument(3), error}, afterRescue, earlier);
    }
    return jumps.jump(state);
  }

  private long forgetError() {
    jumps.state().error = calls.pop();
    return calls.result();
  }
}
