package org.rootscan.gc.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.collector.Dialect;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.objects.Builtin;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.gc.objects.World;

/**
 * The control parts of one running program. Those that most programs never use are made when first
 * asked for, since each costs start-up time.
 */
public final class Control {
  private final ObjectSpace space;
  private final World world;
  private final Errors errors;
  private final Flow flow;
  private final Dispatch dispatch;
  private final Finalizers finalizers;
  private final Shutdown shutdown;
  private final Alloca alloca;
  private @Nullable Rescues rescues;
  private @Nullable Allocators allocators;
  private @Nullable Procs procs;
  private @Nullable Walks walks;
  private @Nullable Threads threads;
  private @Nullable Contexts contexts;
  private @Nullable Globals globals;
  private @Nullable Parser parser;

  public Control(
      ObjectSpace space, World world, Dispatch.BuiltinMethods methods, boolean emulatesAlloca) {
    this.space = space;
    this.world = world;
    errors = new Errors(space, world);
    flow = new Flow(space, errors);
    dispatch = new Dispatch(space, world, flow, methods);
    finalizers = new Finalizers(space, world, dispatch);
    shutdown = new Shutdown(space, flow, finalizers);
    alloca = new Alloca(space, flow, emulatesAlloca);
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
    ThreadState state = flow.state();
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
    if (space.collector().dialect() == Dialect.RUBY_18) {
      finalizers.runPending();
    }
  }

  public Errors errors() {
    return errors;
  }

  public Flow flow() {
    return flow;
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

  public Alloca alloca() {
    return alloca;
  }

  public Identities identities() {
    return new Identities(space, world);
  }

  public Rescues rescues() {
    rescues = rescues != null ? rescues : new Rescues(space, world.classes(), flow);
    return rescues;
  }

  public Allocators allocators() {
    allocators =
        allocators != null ? allocators : new Allocators(space, world, flow, dispatch, errors);
    return allocators;
  }

  public Procs procs() {
    procs = procs != null ? procs : new Procs(space, flow, world.classes().get(Builtin.PROC));
    return procs;
  }

  public Walks walks() {
    walks = walks != null ? walks : new Walks(space, world, flow);
    return walks;
  }

  /** The first call makes the main thread's object. */
  public Threads threads() {
    threads =
        threads != null ? threads : new Threads(space, flow, world.classes().get(Builtin.THREAD));
    return threads;
  }

  public Contexts contexts() {
    contexts = contexts != null ? contexts : new Contexts(space, flow);
    return contexts;
  }

  public Globals globals() {
    globals = globals != null ? globals : new Globals(space, world, flow, dispatch);
    return globals;
  }

  public Parser parser() {
    parser = parser != null ? parser : new Parser(space);
    return parser;
  }
}
