package org.rootscan.gc.ruby.control;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.GuestCalls;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.host.SavedContext;
import org.rootscan.gc.libc.ThreadLocals;
import org.rootscan.gc.roots.StackStart;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.control.GreenThread.Status;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.space.WrappedStructs;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.machine.Continuation;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.StackArea;

/**
 * Green threads, which take turns only when one asks. Each has a malloc'd stack, and is scanned
 * through its Thread object with the same care as the running one.
 */
public final class Threads implements WrappedStructs.Native {
  private static final long DEFAULT_STACK = 256 << 10;
  private static final long SMALLEST_STACK = 4096;

  private final ObjectSpace space;
  private final Machine machine;
  private final GuestCalls calls;
  private final Jumps jumps;
  private final long klass;
  private final Map<Long, GreenThread> byContext = new HashMap<>();

  /** Those that are not dead, in the order of their turns. */
  private final List<GreenThread> ring = new ArrayList<>();

  private final GreenThread main;
  private final Continuation resumed;
  private final Continuation resumedFromJoin;
  private final Continuation ended;
  private final long entry;
  private GreenThread current;
  private long stackSize = DEFAULT_STACK;

  Threads(ObjectSpace space, Jumps jumps, long klass) {
    this.space = space;
    this.jumps = jumps;
    calls = space.calls();
    this.klass = klass;
    machine = space.machine();
    resumed = calls.step(() -> dieOr(calls::pop));
    resumedFromJoin = calls.step(() -> dieOr(() -> join(calls.pop(), calls.pop() != 0)));
    ended = calls.step(this::end);
    entry = machine.linkage().add(new Entry());
    main = add(newObject(), space.roots().stackStart(), jumps.state());
    current = main;
    space.addLateMarker(this::abortUnreachable);
  }

  /**
   * What a debugger shows of a thread.
   *
   * @param context where its registers are, unless it is running
   */
  public record Summary(boolean running, String state, long context) {}

  /** Those that are not dead, oldest first. */
  public List<Summary> summaries() {
    return ring.stream()
        .map(
            thread ->
                new Summary(
                    thread.equals(current),
                    thread.equals(current)
                        ? "running"
                        : thread.canRun()
                            ? "runnable"
                            : thread.joining != null ? "joining" : "stopped",
                    thread.context))
        .toList();
  }

  public long current() {
    return current.object;
  }

  public long main() {
    return main.object;
  }

  public void setStackSize(long bytes) {
    if (bytes < SMALLEST_STACK || bytes > Machines.MOST_MEMORY) {
      throw BuiltinClass.ARGUMENT_ERROR.raise(
          "a thread's stack must be from " + SMALLEST_STACK + " bytes to the size of memory");
    }
    stackSize = bytes & -16;
  }

  /** The new thread runs first, as in Ruby 1.8. */
  public long create(long function, long argument) {
    requireSwitching();
    machine.code().target(function);
    long object = newObject();
    long bytes = StackArea.bytesFor(machine.spec(), stackSize);
    long block = space.malloc().allocate(bytes);
    if (block == 0) {
      space.collect(Trigger.MALLOC);
      block = space.malloc().allocate(bytes);
    }
    if (block == 0) {
      throw space.outOfMemory();
    }
    StackArea area = StackArea.at(machine.spec(), block, stackSize);
    GreenThread thread = add(object, new StackStart(machine.spec(), area), new ThreadState(space));
    thread.stackBlock = block;
    machine.stack().adviseWith(this::adviceFor);
    space.keep(object);
    SavedContext.save(machine, current.context, resumed);
    adopt(thread);
    machine.startOn(area, entry);
    calls.pass(function, argument);
    return 0;
  }

  /**
   * Lets the next thread that can run have its turn. Inside a finalizer or a collection, none can.
   */
  public long pass() {
    return calls.waiting() > 0 ? Values.NIL : yieldThen(resumed, Values.NIL);
  }

  public long stop() {
    requireSwitching();
    if (ring.size() == 1) {
      throw BuiltinClass.THREAD_ERROR.raise("stopping only thread");
    }
    current.status = Status.STOPPED;
    return yieldThen(resumed, Values.NIL);
  }

  public long wake(long object) {
    GreenThread thread = find(object);
    if (thread.status == Status.DEAD) {
      throw BuiltinClass.THREAD_ERROR.raise("killed thread");
    }
    if (thread.status == Status.STOPPED) {
      thread.status = Status.RUNNABLE;
      thread.joining = null;
    }
    return object;
  }

  /** The thread unwinds, through its {@code rb_ensure}s, on its next turn. */
  public long kill(long object) {
    GreenThread thread = find(object);
    if (thread.equals(main)) {
      throw BuiltinClass.THREAD_ERROR.raise("the main thread cannot be killed; call exit");
    }
    if (thread.status == Status.DEAD) {
      return object;
    }
    requireSwitching();
    thread.status = Status.TO_KILL;
    return thread.equals(current) ? dieOr(() -> object) : yieldThen(resumed, object);
  }

  /** Waits for a thread, and raises what it died of. */
  public long join(long object, boolean forResult) {
    GreenThread thread = find(object);
    if (thread.status == Status.DEAD) {
      return thread.failed ? jumps.raise(thread.state.error) : forResult ? thread.result : object;
    }
    requireSwitching();
    if (thread.equals(current)) {
      throw BuiltinClass.THREAD_ERROR.raise("thread tried to join itself");
    }
    current.status = Status.STOPPED;
    current.joining = thread;
    space.keep(forResult ? 1 : 0);
    return yieldThen(resumedFromJoin, object);
  }

  public boolean isAlive(long object) {
    return find(object).status != Status.DEAD;
  }

  void scanRoots(EdgeVisitor visitor) {
    for (GreenThread thread : ring) {
      if (thread.equals(main) || thread.equals(current) || thread.isRoot()) {
        visitor.pinned(thread.object);
      }
    }
  }

  @Override
  public void mark(long data, EdgeVisitor visitor) {
    GreenThread thread = byContext.get(data);
    if (thread == null) {
      return;
    }
    visitor.pinned(thread.object);
    visitor.pinned(thread.result);
    if (!thread.equals(current)) {
      thread.state.scan(visitor);
      if (thread.status != Status.DEAD) {
        space.roots().rootScan().scanSuspended(thread.stackStart, thread.context, visitor);
      }
    }
  }

  @Override
  public void free(long data) {
    byContext.remove(data);
    space.xmalloc().free(data);
  }

  /**
   * A stopped thread that nothing refers to can never be woken. It is kept until it has run and
   * been killed.
   */
  private void abortUnreachable(LongPredicate isMarked, EdgeVisitor visitor) {
    for (GreenThread thread : ring) {
      if (thread.status == Status.STOPPED && !isMarked.test(thread.object)) {
        thread.status = Status.TO_KILL;
        visitor.pinned(thread.object);
      }
    }
  }

  private @Nullable String adviceFor(StackArea overflowed) {
    return overflowed.low() == current.stackBlock
        ? "this is a thread's stack; if it needs that much, call rs_thread_stack_size with a larger"
            + " size before rb_thread_create"
        : null;
  }

  private long newObject() {
    long object = space.wrapped().wrapNative(klass, 0, this);
    space
        .wrapped()
        .setData(
            object, space.xmalloc().allocateZeroed(SavedContext.WORDS, machine.spec().wordSize()));
    return object;
  }

  private GreenThread add(long object, StackStart start, ThreadState state) {
    GreenThread thread = new GreenThread(object, space.wrapped().data(object), start, state);
    byContext.put(thread.context, thread);
    ring.add(thread);
    return thread;
  }

  private long yieldThen(Continuation continuation, long kept) {
    GreenThread next = next();
    space.keep(kept);
    SavedContext.save(machine, current.context, continuation);
    return resume(next);
  }

  private GreenThread next() {
    int place = ring.indexOf(current);
    for (int i = 1; i <= ring.size(); i++) {
      GreenThread thread = ring.get((place + i) % ring.size());
      if (thread.canRun()) {
        return thread;
      }
    }
    throw RuntimeFault.DEADLOCK.because("every thread is stopped or is waiting for another");
  }

  private long resume(GreenThread thread) {
    adopt(thread);
    SavedContext.resume(machine, thread.context);
    return 0;
  }

  private void adopt(GreenThread thread) {
    space.threadLocals().switchTo(thread.equals(main) ? ThreadLocals.FIRST : thread.context);
    current = thread;
    jumps.setState(thread.state);
    space.roots().setStackStart(thread.stackStart);
  }

  private long dieOr(LongSupplier carryOn) {
    if (current.status != Status.TO_KILL) {
      return carryOn.getAsLong();
    }
    current.status = Status.RUNNABLE;
    current.joining = null;
    return jumps.jump(Jumps.FATAL);
  }

  private long end() {
    GreenThread dead = current;
    long result = calls.result();
    int state = jumps.popTag();
    // A thread's function may return anything, so only what is an object is kept as one.
    dead.result =
        state == 0 && (Values.isSpecial(result) || space.isLive(result)) ? result : Values.NIL;
    dead.failed = state == Jumps.RAISE;
    dead.status = Status.DEAD;
    dead.state.frame = 0;
    ring.stream()
        .filter(thread -> dead.equals(thread.joining))
        .forEach(thread -> wake(thread.object));
    GreenThread next = next();
    ring.remove(dead);
    EmulatedAlloca.freeAll(space, dead.state);
    resume(next);
    space.threadLocals().drop(dead.context);
    space.malloc().free(dead.stackBlock);
    dead.stackBlock = 0;
    return 0;
  }

  private GreenThread find(long object) {
    GreenThread thread =
        space.wrapped().isNative(object, this) ? byContext.get(space.wrapped().data(object)) : null;
    if (thread == null) {
      throw BuiltinClass.TYPE_ERROR.raise(
          "wrong argument type " + space.typeOf(object).title() + " (expected Thread)");
    }
    return thread;
  }

  private void requireSwitching() {
    if (calls.waiting() > 0) {
      throw BuiltinClass.THREAD_ERROR.raise(
          "threads cannot be switched inside a finalizer or another callback of the collector");
    }
  }

  /** The outermost frame of every thread but the main one. */
  private final class Entry implements HostFunction {
    @Override
    public String name() {
      return "thread_start";
    }

    @Override
    public int arity() {
      return 2;
    }

    @Override
    public void run() {
      jumps.pushTag(ended);
      calls.call(calls.argument(0), new long[] {calls.argument(1)}, ended);
    }
  }
}
