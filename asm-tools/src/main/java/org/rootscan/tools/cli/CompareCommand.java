package org.rootscan.tools.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rootscan.gc.check.retention.Retention;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.cli.io.Terminal;
import org.rootscan.tools.cli.options.BuildOptions;
import org.rootscan.tools.cli.options.RunOptions;
import org.rootscan.tools.cli.options.RunsHtmlOptions;
import org.rootscan.tools.html.RepeatableRun;
import org.rootscan.tools.report.Comparison;
import org.rootscan.tools.run.Check;
import org.rootscan.tools.run.Costs;
import org.rootscan.tools.run.Footprint;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.run.ReplayedInput;
import org.rootscan.tools.run.RunResult;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rootscan compare}. */
@Command(
    name = "compare",
    description = "Run a program on every machine, or each -m, under each --gc.",
    footer = "  rootscan compare example:hidden-roots --gc ruby18 --gc ruby18,scan=naive")
final class CompareCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "PROGRAM", description = Main.PROGRAM_HELP)
  List<String> files = new ArrayList<>();

  @Mixin RunOptions options = new RunOptions();
  @Mixin BuildOptions building = new BuildOptions();
  @Mixin RunsHtmlOptions html = new RunsHtmlOptions();

  @Option(names = "--strict", description = "Exit with 1 if outcomes or output differ.")
  boolean strict;

  @Option(
      names = "--retention",
      description =
          "Add what each run's last collection kept only by accident. This runs each again,"
              + " slowly.")
  boolean retention;

  @Override
  int run(Invocation invocation) {
    Terminal terminal = invocation.terminal();
    Program program = building.load(files, options);
    List<MachineSpec> machines = options.machines(program, Machines.names());
    List<CollectorSpec> collectors = options.collectors();
    List<Assembler.Result> builds = invocation.build(program, machines);
    ReplayedInput input = new ReplayedInput(terminal.in());
    html.prepare(files, builds);
    List<RunResult> runs = new ArrayList<>();
    List<Costs> costs = new ArrayList<>();
    List<RepeatableRun> repeatables = new ArrayList<>();
    Map<Integer, Retention> retained = new HashMap<>();
    for (CollectorSpec collector : collectors) {
      for (int i = 0; i < machines.size(); i++) {
        invocation
            .progress()
            .doing(
                "run "
                    + (runs.size() + 1)
                    + " of "
                    + machines.size() * collectors.size()
                    + ", "
                    + machines.get(i).name());
        Setup setup =
            options.setup(
                machines.get(i), collector, Setup.DEFAULT_MAX_STEPS, invocation.argv(program));
        List<Footprint> footprint = new ArrayList<>();
        RunResult run =
            setup.run(
                builds.get(i),
                input.open(),
                process -> {
                  invocation.progress().watch(process);
                  if (collectors.size() > 1
                      && collectors.stream().allMatch(each -> each.own() == null)) {
                    footprint.add(new Footprint(process));
                  }
                });
        footprint.forEach(measured -> costs.add(Costs.of(run.stats(), measured)));
        long last = run.stats().get("collections");
        Retention found =
            retention && last > 0
                ? Check.checker(setup, List.of(), builds.get(i), input::open)
                    .explain(last, object -> false, 0)
                : null;
        if (found != null) {
          retained.put(runs.size(), found);
        }
        runs.add(run);
        repeatables.add(new RepeatableRun(setup, builds.get(i), input::open, run));
      }
    }
    if (retention && retained.isEmpty()) {
      terminal.printError("note: no run collected, so there is no retention to show\n");
    }
    Comparison comparison = new Comparison(runs, retained, costs);
    String hint =
        collectors.stream().anyMatch(each -> each.own() != null)
            ? ""
            : RunOptions.hintOfOwn(repeatables.get(0).setup(), builds.get(0));
    terminal.print(
        options.json()
            ? comparison.toJson().render()
            : comparison.render(
                terminal.style(),
                building.spell(files),
                options.spellGrants() + invocation.spellArguments(),
                hint));
    if (html.isWanted()) {
      html.write("compare", program, repeatables, invocation);
    }
    return strict && !comparison.allAlike() ? ExitCode.FOUND_PROBLEMS : ExitCode.OK;
  }
}
