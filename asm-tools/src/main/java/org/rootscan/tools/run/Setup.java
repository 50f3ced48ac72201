package org.rootscan.tools.run;

import java.io.InputStream;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.libc.files.Sandbox;
import org.rootscan.gc.run.Exports;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.machine.Stop;

/**
 * Everything but the program that decides how a run goes.
 *
 * @param arguments {@code argv}, with the program's name first
 */
public record Setup(
    MachineSpec machine,
    CollectorSpec collector,
    EngineChoice engine,
    long maxSteps,
    List<String> arguments,
    Sandbox sandbox) {
  /**
   * The step limit of every command but {@code run}. The longest example takes about half of it.
   */
  public static final long DEFAULT_MAX_STEPS = 10_000_000_000L;

  /** The same under {@code --gc own}, which follows every value and so is slower. */
  public static final long OWN_MAX_STEPS = 500_000_000;

  /** A run to which the host is closed. */
  public Setup(
      MachineSpec machine,
      CollectorSpec collector,
      EngineChoice engine,
      long maxSteps,
      List<String> arguments) {
    this(machine, collector, engine, maxSteps, arguments, Sandbox.CLOSED);
  }

  public Setup in(Sandbox other) {
    return new Setup(machine, collector, engine, maxSteps, arguments, other);
  }

  /** Each machine under each collector, collector by collector. */
  public static List<Setup> each(
      List<MachineSpec> machines,
      List<CollectorSpec> collectors,
      BiFunction<MachineSpec, CollectorSpec, Setup> setup) {
    return collectors.stream()
        .flatMap(collector -> machines.stream().map(machine -> setup.apply(machine, collector)))
        .toList();
  }

  /** Loads a program, ready to run. */
  public RubyProcess load(Image image, Console console) {
    RubyProcess process =
        new RubyProcess(image, machine, collector, Exports.libcAndRuby(), console, arguments);
    process.machine().cpu().stepLimit = maxSteps;
    process.libc().kernel().grant(sandbox);
    return process;
  }

  /** Runs a program to its end and keeps what it prints. */
  public RunResult run(
      Assembler.Result build, InputStream input, Consumer<RubyProcess> beforeStart) {
    Capture out = new Capture();
    Capture err = new Capture();
    RubyProcess process = load(build.image(), new Console(input, out, err));
    beforeStart.accept(process);
    Stop stop = process.run(engine.create(process));
    return result(process, Ending.of(stop, process.machine(), build.sources()), out, err);
  }

  /** Describes a process that has ended. */
  public RunResult result(RubyProcess process, Ending ending, Capture out, Capture err) {
    return new RunResult(
        machine.name(),
        collector.name(),
        ending,
        out.text(),
        err.text(),
        process.machine().cpu().steps,
        process.machine().digest(),
        process.statistics());
  }
}
