package org.rootscan.tools.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.cli.io.Terminal;
import org.rootscan.tools.cli.options.BuildOptions;
import org.rootscan.tools.cli.options.CiOptions;
import org.rootscan.tools.cli.options.HtmlOption;
import org.rootscan.tools.cli.options.RunOptions;
import org.rootscan.tools.gem.Extension;
import org.rootscan.tools.gem.GemRun;
import org.rootscan.tools.gem.RecordingFormat;
import org.rootscan.tools.gem.Replay;
import org.rootscan.tools.html.CheckHtml;
import org.rootscan.tools.report.CheckReport;
import org.rootscan.tools.report.EndingReport;
import org.rootscan.tools.run.Check;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.run.ReplayedInput;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code rootscan check}. */
@Command(
    name = "check",
    description = "Force collector bugs to happen, and explain each.",
    footer = "  rootscan check example:missing-guard")
final class CheckCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "PROGRAM", description = Main.PROGRAM_HELP)
  List<String> files = new ArrayList<>();

  @Mixin RunOptions options = new RunOptions();
  @Mixin BuildOptions building = new BuildOptions();
  @Mixin HtmlOption html = new HtmlOption();
  @Mixin CiOptions ci = new CiOptions();

  @Override
  int run(Invocation invocation) {
    if (RecordingFormat.isRecording(files.get(0))) {
      return replay(invocation);
    }
    Terminal terminal = invocation.terminal();
    Program program = building.load(files, options);
    List<MachineSpec> machines = options.machines(program, Machines.names());
    List<Assembler.Result> forMachines = invocation.build(program, machines);
    List<Setup> setups =
        Setup.each(
            machines,
            options.collectors(Check.DEFAULT_COLLECTORS),
            (machine, collector) ->
                options.setup(
                    machine, collector, Setup.DEFAULT_MAX_STEPS, invocation.argv(program)));
    html.prepare(files, forMachines);
    ci.prepare(files, forMachines, html);
    Function<MachineSpec, Assembler.Result> builds =
        machine -> forMachines.get(machines.indexOf(machine));
    ReplayedInput input = new ReplayedInput(terminal.in());
    Check check = ci.accept(Check.of(setups, builds, input::open, invocation.progress()::doing));
    CheckReport report = new CheckReport(check, setup -> commandFor(setup, invocation));
    terminal.print(options.json() ? report.toJson().render() : report.render(terminal.style()));
    Ending stopped = check.stopped();
    if (stopped != null && !options.json()) {
      terminal.printError(
          CheckReport.INCOMPLETE + ":\n" + EndingReport.render(stopped, terminal.errorStyle()));
    }
    ci.write(program.name(), check, report, Main.version());
    if (html.isWanted()) {
      invocation.progress().doing("drawing the findings");
      html.write(CheckHtml.of(builds, input::open).render(program.name(), check, report));
    }
    return check.errors() > 0
        ? ExitCode.FOUND_PROBLEMS
        : stopped != null
            ? stopped.status()
            : check.isComplete() ? ExitCode.OK : Ending.FAULT_STATUS;
  }

  private int replay(Invocation invocation) {
    GemRun recorded = RecordingFormat.readOnly(files);
    List<Assembler.Result> builds = recorded.extensions().stream().map(Extension::build).toList();
    html.prepare(files, builds);
    ci.prepare(files, builds, html);
    invocation.progress().doing("replaying");
    return new GemResults(
            Replay.of(recorded),
            files.get(0),
            "rootscan check " + Invocation.quoted(files),
            files.get(0))
        .report(invocation, ci, html, options.json() ? List.of("", "") : null);
  }

  private String commandFor(Setup setup, Invocation invocation) {
    return "rootscan check "
        + building.spell(files)
        + " "
        + Invocation.quoted(List.of("-m", setup.machine().name(), "--gc", setup.collector().name()))
        + options.spellGrants()
        + invocation.spellArguments();
  }
}
