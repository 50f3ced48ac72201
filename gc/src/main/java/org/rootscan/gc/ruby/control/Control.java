package org.rootscan.gc.ruby.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.libc.Libc;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.types.CoreTypes;
import org.rootscan.vm.machine.Continuation;

/**
 * The control parts of one running program. Those that most programs never use are made when first
 * asked for, since each costs start-up time.
 */
public final class Control {
  private final ObjectSpace space;
  private final CoreTypes types;
  private final Errors errors;
  private final Jumps jumps;
  private final Dispatch dispatch;
  private final Finalizers finalizers;
  private final Shutdown shutdown;
  private final EmulatedAlloca alloca;
  private @Nullable Rescues rescues;
  private @Nullable Allocators allocators;
  private @Nullable Procs procs;
  private @Nullable Iterators iterators;
  private @Nullable Threads threads;

  private @Nullable Globals globals;
  private @Nullable ParserRoots parser;
  private @Nullable Continuation afterGvlChange;

  public Control(
      Libc libc,
      ObjectSpace space,
      CoreTypes types,
      Dispatch.BuiltinMethods methods,
      boolean emulatesAlloca) {
    this.space = space;
    this.types = types;
    errors = new Errors(space, types);
    jumps = new Jumps(space, errors);
    dispatch = new Dispatch(space, types, jumps, methods);
    finalizers = new Finalizers(space, types, dispatch);
    shutdown = new Shutdown(space, jumps, finalizers);
    alloca = new EmulatedAlloca(space, jumps);
    if (emulatesAlloca) {
      libc.replaceAlloca(alloca::allocate);
    }
    libc.replaceCleanup(() -> shutdown.exit(libc.exitHandlers()));
    for (RootSource source :
        List.of(
            RootSource.CURRENT_NODE,
            RootSource.FRAMES,
            RootSource.SCOPE,
            RootSource.BLOCK_VARIABLES,
            RootSource.THREADS)) {
      space.roots().provide(source, visitor -> scan(source, visitor));
    }
  }

  private void scan(RootSource source, EdgeVisitor visitor) {
    ThreadState state = jumps.state();
    switch (source) {
      case CURRENT_NODE -> {
        // The first root of all, and so the start of a collection.
        alloca.freeAbandoned();
        scanIfSet(state.node, visitor);
      }
      case FRAMES -> state.scanFrames(visitor);
      case SCOPE -> scanIfSet(state.scope, visitor);
      case BLOCK_VARIABLES -> scanIfSet(state.blockVariables, visitor);
      default -> {
        scanIfSet(state.cref, visitor);
        scanIfSet(state.error, visitor);
        if (threads != null) {
          threads.scanRoots(visitor);
        }
      }
    }
  }

  private static void scanIfSet(long value, EdgeVisitor visitor) {
    if (!Values.isSpecial(value)) {
      visitor.pinned(value);
    }
  }

  /**
   * {@code rb_gc}. Ruby 1.8 then finalizes what was found, and Ruby 3.1 leaves that to the next
   * method call.
   */
  public void collect(Trigger trigger) {
    space.collect(trigger);
    if (!space.isModern()) {
      finalizers.runPending();
    }
  }

  /**
   * The step that pops whether the thread was without the GVL, puts that back, and passes the
   * result on.
   */
  public Continuation afterGvlChange() {
    afterGvlChange =
        afterGvlChange != null
            ? afterGvlChange
            : space
                .calls()
                .step(
                    () -> {
                      long result = space.calls().result();
                      space.supervision().setWithoutGvl(space.calls().pop() != 0);
                      return result;
                    });
    return afterGvlChange;
  }

  public Errors errors() {
    return errors;
  }

  public Jumps jumps() {
    return jumps;
  }

  public Dispatch dispatch() {
    return dispatch;
  }

  public Finalizers finalizers() {
    return finalizers;
  }

  public Shutdown shutdown() {
    return shutdown;
  }

  public Identities identities() {
    return new Identities(space, types);
  }

  public Rescues rescues() {
    rescues = rescues != null ? rescues : new Rescues(space, types.classes(), jumps);
    return rescues;
  }

  public Allocators allocators() {
    allocators = allocators != null ? allocators : new Allocators(space, types, dispatch, errors);
    return allocators;
  }

  public Procs procs() {
    procs = procs != null ? procs : new Procs(space, types.classes().get(BuiltinClass.PROC));
    return procs;
  }

  public Iterators iterators() {
    iterators = iterators != null ? iterators : new Iterators(space, types, jumps);
    return iterators;
  }

  /** The first call makes the main thread's object. */
  public Threads threads() {
    threads =
        threads != null
            ? threads
            : new Threads(space, jumps, types.classes().get(BuiltinClass.THREAD));
    return threads;
  }

  /** For a debugger: unlike {@link #threads}, it makes nothing. */
  public List<Threads.Summary> threadSummaries() {
    return threads != null ? threads.summaries() : List.of(new Threads.Summary(true, "running", 0));
  }

  public Globals globals() {
    globals = globals != null ? globals : new Globals(space, types, dispatch);
    return globals;
  }

  public ParserRoots parser() {
    parser = parser != null ? parser : new ParserRoots(space);
    return parser;
  }
}
