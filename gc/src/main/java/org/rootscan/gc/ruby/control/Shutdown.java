package org.rootscan.gc.ruby.control;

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
import org.rootscan.gc.host.GuestCalls;
import org.rootscan.gc.ruby.space.ObjectSpace;

/** The end of a program: its end procs, then every finalizer, then every dfree and open file. */
public final class Shutdown {
  private record EndProc(long function, long data) {}

  private final ObjectSpace space;
  private final GuestCalls calls;
  private final Jumps jumps;
  private final Finalizers finalizers;
  private final Deque<EndProc> endProcs = new ArrayDeque<>();

  private @Nullable Statistics before;

  Shutdown(ObjectSpace space, Jumps jumps, Finalizers finalizers) {
    this.space = space;
    this.jumps = jumps;
    calls = space.calls();
    this.finalizers = finalizers;
    space.roots().provide(RootSource.END_PROCS, this::scan);
  }

  /** Ruby allocates a link for it, so this may collect. */
  public void addEndProc(long function, long data) {
    space.machine().code().target(function);
    space.xmalloc().free(space.xmalloc().allocate(3L * space.memory().wordSize()));
    endProcs.push(new EndProc(function, data));
  }

  /**
   * Calls the C library's handlers, which {@code ruby_cleanup} knows nothing of, and then ends the
   * runtime.
   */
  void exit(Deque<Long> exitHandlers) {
    while (!exitHandlers.isEmpty() && !space.isCollecting()) {
      long handler = exitHandlers.pop();
      jumps.protectAndWait(done -> calls.call(handler, new long[0], done));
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
    if (before != null || space.isCollecting()) {
      return;
    }
    before = space.statistics();
    space.hooks().probe().ending();
    while (!endProcs.isEmpty()) {
      EndProc proc = endProcs.pop();
      jumps.protectAndWait(
          done -> calls.call(proc.function(), new long[] {proc.data()}, done, proc.data()));
    }
    space.collector().finishCycle();
    finalizers.runAll();
    space.collector().finishCycle();
    space.gcFlags().setDisabled(true);
    finalizers.runPending();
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
    if (space.supervision().freesBackward()) {
      Collections.reverse(owners);
    }
    for (long object : owners) {
      space.hooks().probe().releasing(object);
      releaseExternal(object);
    }
    space.hooks().probe().releasing(0);
  }

  private void releaseExternal(long object) {
    ObjectType type = ObjectType.inFlags(space.slots().flags(object));
    if (type == ObjectType.FILE) {
      space.files().release(object);
    } else if (type == ObjectType.DATA
        && !space.wrapped().isNative(object)
        && !space.supervision().isDead(object)) {
      space.wrapped().release(object);
      space.wrapped().setData(object, 0);
    }
  }
}
