package org.rootscan.gc.control;

import java.util.List;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.objects.Classes;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.vm.machine.Continuation;

/** {@code rb_protect}, {@code rb_ensure} and {@code rb_rescue2}. Each reads its own arguments. */
public final class Rescues {
  private final ObjectSpace space;
  private final Classes classes;
  private final Flow flow;
  private final Continuation afterProtected;
  private final Continuation afterBody;
  private final Continuation afterEnsure;
  private final Continuation afterRescuable;
  private final Continuation afterRescue;

  Rescues(ObjectSpace space, Classes classes, Flow flow) {
    this.space = space;
    this.classes = classes;
    this.flow = flow;
    afterProtected = flow.step(this::reportState);
    afterEnsure = flow.step(this::carryOn);
    afterBody = flow.step(this::runEnsure);
    afterRescue = flow.step(this::forgetError);
    afterRescuable = flow.step(this::runRescue);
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
    space.keep(flow.state().error);
    return guard(afterRescuable);
  }

  private long guard(Continuation after) {
    flow.pushTag(after);
    return flow.call(flow.argument(0), new long[] {flow.argument(1)}, after);
  }

  private long reportState() {
    long result = flow.result();
    int state = flow.popTag();
    if (flow.argument(2) != 0) {
      space.memory().store(flow.argument(2), Integer.BYTES, state);
    }
    return state == 0 ? result : Values.NIL;
  }

  private long runEnsure() {
    long result = flow.result();
    int state = flow.popTag();
    return flow.call(
        flow.argument(2),
        new long[] {flow.argument(3)},
        afterEnsure,
        state == 0 ? result : flow.state().error,
        state);
  }

  private long carryOn() {
    int state = (int) flow.pop();
    long resultOrError = flow.pop();
    if (state == 0) {
      return resultOrError;
    }
    flow.state().error = resultOrError;
    return flow.jump(state);
  }

  private long runRescue() {
    long result = flow.result();
    int state = flow.popTag();
    if (state == 0) {
      return result;
    }
    long earlier = flow.pop();
    long error = flow.state().error;
    for (long left = flow.pop(); state == Flow.RAISE && left > 0; left--) {
      if (!classes.isKindOf(error, flow.pop())) {
        continue;
      }
      if (flow.argument(2) == 0) {
        flow.state().error = earlier;
        return Values.NIL;
      }
      return flow.call(
          flow.argument(2), new long[] {flow.argument(3), error}, afterRescue, earlier);
    }
    return flow.jump(state);
  }

  private long forgetError() {
    flow.state().error = flow.pop();
    return flow.result();
  }
}
