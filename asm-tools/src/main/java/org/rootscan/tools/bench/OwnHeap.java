package org.rootscan.tools.bench;

import static java.util.Objects.requireNonNull;

import org.rootscan.gc.check.own.Observation;
import org.rootscan.gc.check.own.OwnCollector;
import org.rootscan.gc.check.own.OwnFunctions;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.run.InjectedCall;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.interpreter.Interpreter;
import org.rootscan.vm.machine.Stop;

/**
 * A program that has been stopped as it calls its own collector, so that a collection can be forced
 * again and again.
 */
final class OwnHeap {
  private final RubyProcess process;
  private final long force;

  private OwnHeap(RubyProcess process, long force) {
    this.process = process;
    this.force = force;
  }

  /**
   * The instructions that a program runs before its last collection, or with none before its last
   * allocation.
   */
  static long stepsTo(Image image, Setup setup) {
    RubyProcess process = setup.load(image, Console.silent());
    OwnCollector own = requireNonNull(process.own());
    own.functions().requireForce();
    process.run(own.tracker());
    if (own.census().allocated() == 0 || own.lastEntry() == 0) {
      throw new UsageException(
          "the program never calls the functions that allocate= names, so there is no heap to"
              + " time");
    }
    return own.lastEntry();
  }

  /** The objects that survive a collection there. */
  static long survivors(Image image, Setup setup, long steps) {
    RubyProcess process = stoppedAt(image, setup, steps);
    OwnCollector own = requireNonNull(process.own());
    if (own.isCollecting()) {
      Observation.now(own);
    } else {
      open(process, own.tracker()::step);
      own.collectNow();
    }
    return own.census().live();
  }

  /** Nothing follows this one, so it runs at full speed. */
  static OwnHeap at(Image image, Setup setup, long steps) {
    Setup plain =
        new Setup(
            setup.machine(),
            Collectors.parse(Collectors.DEFAULT),
            setup.engine(),
            setup.maxSteps(),
            setup.arguments(),
            setup.sandbox());
    RubyProcess process = stoppedAt(image, plain, steps);
    Interpreter interpreter = new Interpreter(process.machine());
    open(process, () -> interpreter.execute(1));
    return new OwnHeap(
        process,
        new OwnFunctions(process.machine(), requireNonNull(setup.collector().own()))
            .requireForce());
  }

  long collect() {
    return process.libc().calls().callAndWait(force);
  }

  private static RubyProcess stoppedAt(Image image, Setup setup, long steps) {
    RubyProcess process = setup.load(image, Console.silent());
    process.machine().cpu().stepLimit = steps;
    Stop stop = process.run(setup.engine().create(process));
    if (!(stop instanceof Stop.StepLimit)) {
      throw stop;
    }
    process.machine().cpu().stepLimit = Long.MAX_VALUE;
    return process;
  }

  /** Leaves the machine inside a runtime function, from which the program can be called. */
  private static void open(RubyProcess process, Runnable step) {
    try {
      new InjectedCall(process)
          .perform(
              () -> {
                throw new Stop.StepLimit();
              },
              step);
    } catch (Stop.StepLimit inside) {
      process.machine().cpu().stepLimit = Long.MAX_VALUE;
    }
  }
}
