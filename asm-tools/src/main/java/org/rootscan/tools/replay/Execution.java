package org.rootscan.tools.replay;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.run.InjectedCall;
import org.rootscan.gc.run.InspectedProcess;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.vm.interpreter.Interpreter;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Engine;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Stop;

/**
 * One run, on a thread of its own so that it can pause anywhere, even in a dmark under a marker's
 * recursion. Only one of the two threads is ever running, so the owner may read the machine
 * whenever it has control.
 */
public final class Execution implements AutoCloseable {
  /** The most instructions between two looks at whether the user has interrupted. */
  private static final long SLICE = 1 << 23;

  private static final Moment NEVER = Moment.after(Long.MAX_VALUE);

  private final InspectedProcess process;
  private final Machine machine;
  private final Cpu cpu;
  private final Engine fast;
  private final Runnable step;
  private final InjectedCall injectedCall;
  private final long stepLimit;
  private final Semaphore toMachine = new Semaphore(0);
  private final Semaphore toOwner = new Semaphore(0);

  /** The instruction counts at which a collection is forced, and that have yet to be passed. */
  private final Deque<Long> forced = new ArrayDeque<>();

  private Moment now = Moment.after(0);
  private Moment target = now;
  private PauseCondition condition = PauseCondition.NONE;
  private BooleanSupplier cancelled = () -> false;
  private @Nullable Runnable task;
  private long collections;

  /** Whether the instructions that are running are a tool's doing, and so no part of the run. */
  private boolean inToolCode;

  private @Nullable Stop ending;
  private @Nullable Throwable crash;

  /**
   * Takes a process that has not started.
   *
   * @param step executes one instruction, as the engine would
   */
  public Execution(InspectedProcess process, Engine engine, Runnable step) {
    this.process = process;
    this.step = step;
    fast = engine;
    machine = process.machine();
    cpu = machine.cpu();
    stepLimit = cpu.stepLimit;
    injectedCall = new InjectedCall(process);
    process.atCollection(this::atCollection);
    Thread thread = new Thread(this::live, "rootscan replay");
    thread.setDaemon(true);
    thread.start();
  }

  public static Execution of(InspectedProcess process, EngineChoice engine) {
    TrackingEngine tracker = process.tracker();
    if (tracker != null) {
      return new Execution(
          process, process.surviving(tracker), process.surviving(tracker::step)::run);
    }
    Interpreter interpreter = new Interpreter(process.machine());
    return new Execution(process, engine.create(process.machine()), () -> interpreter.execute(1));
  }

  public InspectedProcess process() {
    return process;
  }

  public Machine machine() {
    return machine;
  }

  public Moment now() {
    return now;
  }

  /** How the run ended; null while it can go on. */
  public @Nullable Stop ending() {
    return ending;
  }

  /** Replaces the collections that are to be forced, each once so many instructions have run. */
  void forceCollectionsAt(Collection<Long> steps) {
    forced.clear();
    forced.addAll(steps);
  }

  /** Goes on until a moment, or until the condition or the user says to pause, or to the end. */
  public void advance(
      @Nullable Moment until, PauseCondition watching, BooleanSupplier interrupted) {
    target = until != null ? until : NEVER;
    condition = watching;
    cancelled = interrupted;
    if (now.isBefore(target)) {
      letRun();
    }
  }

  public void advanceTo(Moment moment) {
    advance(moment, PauseCondition.NONE, () -> false);
  }

  /**
   * Does some work inside a runtime function, where the roots can be scanned. If that faults, the
   * run has ended.
   */
  public void inRuntime(Runnable work) {
    task = now.collection() != 0 ? work : () -> injectedCall.perform(work, step);
    letRun();
  }

  @Override
  public void close() {
    task =
        () -> {
          throw new Stop.Exit(0);
        };
    toMachine.release();
  }

  private void letRun() {
    if (ending == null && crash == null) {
      toMachine.release();
      toOwner.acquireUninterruptibly();
    }
    if (crash instanceof Error error) {
      throw error;
    } else if (crash instanceof RuntimeException unchecked) {
      throw unchecked;
    }
  }

  // The rest runs on the machine's thread.

  private void live() {
    toMachine.acquireUninterruptibly();
    try {
      ending = task != null ? new Stop.Exit(0) : process.run(this::drive);
      now = Moment.after(cpu.steps);
    } catch (RuntimeException | Error e) {
      crash = e;
    } finally {
      toOwner.release();
    }
  }

  /**
   * The machine's engine. A callback enters it again, so the innermost one catches the limit and
   * nothing is unwound.
   */
  private void drive() {
    while (!machine.isReturningToHost()) {
      if (inToolCode) {
        fast.run();
        return;
      }
      if (now.isBefore(Moment.after(cpu.steps))) {
        arrive();
      }
      if (cpu.steps >= stepLimit) {
        throw new Stop.StepLimit();
      }
      long horizon =
          Math.min(
              Math.min(target.steps(), cpu.steps + SLICE),
              forced.isEmpty() ? stepLimit : forced.element());
      cpu.stepLimit = Math.max(cpu.steps + 1, Math.min(horizon, stepLimit));
      if (condition.watchesInstructions()) {
        step.run();
      } else {
        runSlice();
      }
    }
    if (!inToolCode && condition.watchesInstructions()) {
      // The engine that made this callback may have been started before there was anything to
      // watch.
      cpu.stepLimit = cpu.steps;
    }
  }

  private void runSlice() {
    try {
      fast.run();
    } catch (Stop.StepLimit reached) {
      if (cpu.steps >= stepLimit) {
        throw reached;
      }
    }
  }

  private void arrive() {
    now = Moment.after(cpu.steps);
    while (!forced.isEmpty() && forced.element() <= cpu.steps) {
      forced.remove();
      runToolCode(() -> injectedCall.perform(this::collect, step));
    }
    if ((condition.watchesInstructions() && condition.pausesAt(this, now))
        || !now.isBefore(target)
        || cancelled.getAsBoolean()) {
      pause();
    }
  }

  /** A recording allows for no collection but its own. */
  void collect() {
    ((RubyProcess) process).collect();
  }

  private void atCollection() {
    collections++;
    if (!inToolCode) {
      now = new Moment(cpu.steps, collections);
      if (condition.pausesAt(this, now) || !now.isBefore(target)) {
        pause();
      }
    }
  }

  private void pause() {
    while (true) {
      toOwner.release();
      toMachine.acquireUninterruptibly();
      Runnable work = task;
      task = null;
      if (work == null) {
        // Whatever engine is waiting further out must come back for the new orders.
        cpu.stepLimit = cpu.steps;
        return;
      }
      runToolCode(work);
    }
  }

  /** Does a tool's work, on the machine's thread. The run does not pause in what that executes. */
  void runToolCode(Runnable work) {
    inToolCode = true;
    cpu.stepLimit = Math.max(stepLimit, stepLimit + cpu.steps);
    work.run();
    inToolCode = false;
  }
}
