package org.rootscan.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.run.Check;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.RunResult;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;

/**
 * The machines and collectors to use, and what a program is given. They are spelled as on the
 * command line, and what is not chosen has the default that it has there. Each method that sets
 * something returns a new instance.
 *
 * <pre>{@code
 * Run run = Rootscan.defaults().on("sparc,windows=4").under("ruby31").run(Program.example("hello"));
 * }</pre>
 *
 * <p>A program that faults is a result. One that cannot be built, and a name that means nothing,
 * throw {@link RootscanException}.
 */
public final class Rootscan {
  private final List<String> machines;
  private final List<String> collectors;
  private final List<String> arguments;
  private final String input;
  private final long maxSteps;

  private Rootscan(
      List<String> machines,
      List<String> collectors,
      List<String> arguments,
      String input,
      long maxSteps) {
    this.machines = machines;
    this.collectors = collectors;
    this.arguments = arguments;
    this.input = input;
    this.maxSteps = maxSteps;
  }

  public static Rootscan defaults() {
    return new Rootscan(List.of(), List.of(), List.of(), "", Setup.DEFAULT_MAX_STEPS);
  }

  /** The names of the machine presets. */
  public static List<String> machines() {
    return Machines.names();
  }

  /** The names of the collectors. */
  public static List<String> collectors() {
    return Collectors.names();
  }

  /** As {@code -m}, once for each. */
  public Rootscan on(String... chosen) {
    return new Rootscan(List.of(chosen), collectors, arguments, input, maxSteps);
  }

  /** As {@code --gc}, once for each. */
  public Rootscan under(String... chosen) {
    return new Rootscan(machines, List.of(chosen), arguments, input, maxSteps);
  }

  /** What {@code main} is given after the program's name. */
  public Rootscan arguments(String... words) {
    return new Rootscan(machines, collectors, List.of(words), input, maxSteps);
  }

  /** What every run reads from stdin, as UTF-8. */
  public Rootscan input(String text) {
    return new Rootscan(machines, collectors, arguments, text, maxSteps);
  }

  /** Stops each run after so many instructions. The default is ten thousand million. */
  public Rootscan maxSteps(long limit) {
    if (limit < 0) {
      throw new RootscanException(
          RootscanException.Kind.USAGE, "the step limit cannot be negative");
    }
    return new Rootscan(machines, collectors, arguments, input, limit);
  }

  /** One run: by default on {@code x86-64} under {@code ruby18}. */
  public Run run(Program program) {
    if (machines.size() > 1 || collectors.size() > 1) {
      throw new RootscanException(
          RootscanException.Kind.USAGE,
          "run takes one machine and one collector; compare takes several");
    }
    return Results.of(runs(program, List.of(Machines.DEFAULT)).get(0));
  }

  /**
   * A run on each machine under each collector: by default on all that the program fits, under
   * {@code ruby18}.
   */
  public Comparison compare(Program program) {
    return Results.of(runs(program, Machines.names()), program, arguments);
  }

  /**
   * Hunts for collector bugs: by default on all machines that the program fits, under {@code
   * ruby18} and {@code ruby31}.
   */
  public CheckResult check(Program program) {
    return RootscanException.translating(
        () -> {
          org.rootscan.tools.run.Program loaded = program.load(collectors);
          return Results.of(
              Check.of(
                  setups(loaded, Machines.names(), Check.DEFAULT_COLLECTORS),
                  loaded::build,
                  this::openInput,
                  activity -> {}),
              program,
              arguments);
        });
  }

  private List<RunResult> runs(Program program, List<String> usualMachines) {
    return RootscanException.translating(
        () -> {
          org.rootscan.tools.run.Program loaded = program.load(collectors);
          Map<MachineSpec, Assembler.Result> builds = new HashMap<>();
          return setups(loaded, usualMachines, List.of(Collectors.DEFAULT)).stream()
              .map(
                  setup ->
                      setup.run(
                          builds.computeIfAbsent(setup.machine(), loaded::build),
                          openInput(),
                          process -> {}))
              .toList();
        });
  }

  private List<Setup> setups(
      org.rootscan.tools.run.Program program,
      List<String> usualMachines,
      List<String> usualCollectors) {
    List<String> argv = Stream.concat(Stream.of(program.name()), arguments.stream()).toList();
    return Setup.each(
        program.machines(machines, usualMachines),
        (collectors.isEmpty() ? usualCollectors : collectors)
            .stream().map(Collectors::parse).toList(),
        (machine, collector) -> new Setup(machine, collector, EngineChoice.AUTO, maxSteps, argv));
  }

  private InputStream openInput() {
    return new ByteArrayInputStream(input.getBytes(UTF_8));
  }
}
