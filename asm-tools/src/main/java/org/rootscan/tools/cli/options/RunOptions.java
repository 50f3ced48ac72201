package org.rootscan.tools.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.libc.files.Sandbox;
import org.rootscan.gc.own.OwnOptions;
import org.rootscan.gc.run.Exports;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.UsageException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that affect how a program is run. */
public final class RunOptions {
  @Option(
      names = {"-m", "--machine"},
      paramLabel = "NAME[,KEY=VALUE...]",
      description = "A machine, such as sparc,windows=4. See: list machines.")
  List<String> machines = new ArrayList<>();

  @Option(
      names = "--gc",
      paramLabel = "NAME[,KEY=VALUE...]",
      description = "A collector, such as ruby18,scan=naive. See: list collectors.")
  List<String> collectors = new ArrayList<>();

  @Option(names = "--stress", description = "Collect wherever a collection can start.")
  boolean stress;

  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description = "auto (the default), interpreter or translator.")
  String engine = "auto";

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Stop after N instructions. Default: none for run and debug, else 10000000000.")
  @Nullable String maxSteps;

  @Option(names = "--json", description = "Print one JSON document and nothing else.")
  boolean json;

  @Mixin SandboxOptions grants = new SandboxOptions();

  /** The machines that were named; if none, an image's own, or else the given ones. */
  public List<MachineSpec> machines(@Nullable Program program, List<String> otherwise) {
    return program != null
        ? program.machines(machines, otherwise)
        : Machines.parse(machines.isEmpty() ? otherwise : machines);
  }

  public List<CollectorSpec> collectors(List<String> otherwise) {
    List<CollectorSpec> specs = new ArrayList<>();
    for (String collector : collectors.isEmpty() ? otherwise : collectors) {
      CollectorSpec spec = Collectors.parse(collector);
      specs.add(stress ? spec.with("stress=on") : spec);
    }
    return specs;
  }

  public List<CollectorSpec> collectors() {
    return collectors(List.of(Collectors.DEFAULT));
  }

  public long maxSteps(long otherwise) {
    if (maxSteps == null) {
      return otherwise;
    }
    OptionalLong steps = Quantity.parse(maxSteps);
    if (steps.isEmpty()) {
      throw new UsageException(
          "--max-steps takes a count such as 1000000 or 10m, not '" + maxSteps + "'");
    }
    return steps.getAsLong();
  }

  public Setup setup(
      MachineSpec machine, CollectorSpec collector, long defaultMaxSteps, List<String> argv) {
    return new Setup(
        machine,
        collector,
        EngineChoice.parse(engine),
        maxSteps(
            collector.own() != null && defaultMaxSteps == Setup.DEFAULT_MAX_STEPS
                ? Setup.OWN_MAX_STEPS
                : defaultMaxSteps),
        argv,
        sandbox());
  }

  /** The setup of a command that runs on one machine under one collector. */
  public Setup single(Program program, long defaultMaxSteps, Invocation invocation) {
    if (machines.size() > 1 || collectors.size() > 1) {
      throw new UsageException("this command takes one -m and one --gc; compare takes several");
    }
    return setup(
        machines(program, List.of(Machines.DEFAULT)).get(0),
        collectors().get(0),
        defaultMaxSteps,
        invocation.argv(program));
  }

  /** A private view of what was granted. */
  public Sandbox sandbox() {
    return grants.sandbox();
  }

  /** The grants as the end of a command line; empty if there are none. */
  public String spellGrants() {
    return grants.spell();
  }

  /** A line that names a folder which a run failed without; or nothing. */
  public String grantHint() {
    return grants.hint.render();
  }

  /** A line for a program that gives the built-in collectors nothing to do; else empty. */
  public static String hintOfOwn(Setup setup, Assembler.Result build) {
    return setup.collector().own() != null || Exports.usesRuby(build.image())
        ? ""
        : "note: " + untouched("the program") + "\n";
  }

  /** Why a program has no collection to look at. The advice says where in it one is wanted. */
  public static UsageException neverCollects(
      Program program, Setup setup, Assembler.Result build, String where) {
    boolean own = setup.collector().own() != null;
    return new UsageException(
        own || Exports.usesRuby(build.image())
            ? program.name()
                + " never collects; call "
                + (own ? "its collector " : "rb_gc ")
                + where
            : untouched(program.name()));
  }

  private static String untouched(String program) {
    return program + " never touches Ruby's heap. " + OwnOptions.HINT;
  }

  public boolean json() {
    return json;
  }

  public boolean stress() {
    return stress;
  }

  public String engine() {
    return engine;
  }

  public boolean namesMachines() {
    return !machines.isEmpty();
  }
}
