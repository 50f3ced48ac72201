package org.rootscan.gc.control;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.event.Statistics;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.objects.ObjectSpace;

/** The end of a program: its end procs, then every finalizer, then every dfree and open file. */
public final class Shutdown {
  private record EndProc(long function, long data) {}

  private final ObjectSpace space;
  private final Flow flow;
  private final Finalizers finalizers;
  private final Deque<EndProc> endProcs = new ArrayDeque<>();
  private final Deque<Long> exitHandlers = new ArrayDeque<>();
  private @Nullable Statistics before;

  Shutdown(ObjectSpace space, Flow flow, Finalizers finalizers) {
    this.space = space;
    this.flow = flow;
    this.finalizers = finalizers;
    space.roots().provide(RootSource.END_PROCS, this::scan);
  }

  /** Ruby allocates a link for it, so this may collect. */
  public void addEndProc(long function, long data) {
    space.machine().code().target(function);
    space.xmalloc().free(space.xmalloc().allocate(3L * space.memory().wordSize()));
    endProcs.push(new EndProc(function, data));
  }

  /** C's {@code atexit}. */
  public void addExitHandler(long function) {
    exitHandlers.push(space.machine().code().target(function));
  }

  /**
   * Calls the C library's handlers, which {@code ruby_cleanup} knows nothing of, and then ends the
   * runtime.
   */
  public void exit() {
    while (!exitHandlers.isEmpty() && !space.collector().isCollecting()) {
      long handler = exitHandlers.pop();
      flow.protectAndWait(done -> flow.call(handler, new long[0], done));
    }
    run();
  }

  private void scan(EdgeVisitor visitor) {
    for (EndProc proc : endProcs) {
      space.roots().rootScan().markMaybe(proc.data(), visitor);
    }
  }

  /** The heap's figures as the program ended, or null if it has not. */
  public @Nullable Statistics statistics() {
    return before;
  }

  /** Only the first call does anything, so a finalizer that exits ends the program at once. */
  public void run() {
    if (before != null || space.collector().isCollecting()) {
      return;
    }
    before = space.statistics();
    space.switches().probe().ending();
    while (!endProcs.isEmpty()) {
      EndProc proc = endProcs.pop();
      flow.protectAndWait(
          done -> flow.call(proc.function(), new long[] {proc.data()}, done, proc.data()));
    }
    space.collector().finishCycle();
    finalizers.runAll();
    space.collector().finishCycle();
    space.switches().setDisabled(true);
    List<Long> owners = new ArrayList<>();
    space
        .collector()
        .forEachObject(
            object -> {
              if (space.slots().typeOf(object) == ObjectType.DATA
                  || space.slots().typeOf(object) == ObjectType.FILE) {
                owners.add(object);
              }
            });
    if (space.switches().sweepsBackward()) {
      Collections.reverse(owners);
    }
    for (long object : owners) {
      space.switches().probe().releasing(object);
      releaseExternal(object);
    }
  }

  private void releaseExternal(long object) {
    ObjectType type = ObjectType.inFlags(space.slots().flags(object));
    if (type == ObjectType.FILE) {
      space.files().release(object);
    } else if (type == ObjectType.DATA && !space.wrapped().isNative(object)) {
      space.wrapped().release(object);
      space.wrapped().setData(object, 0);
    }
  }
}
