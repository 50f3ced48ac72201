package org.rootscan.tools.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.retention.Retention;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.cli.io.Terminal;
import org.rootscan.tools.cli.options.BuildOptions;
import org.rootscan.tools.cli.options.RunOptions;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.report.EndingReport;
import org.rootscan.tools.report.RetentionReport;
import org.rootscan.tools.run.Check;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.run.ReplayedInput;
import org.rootscan.tools.run.RunResult;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rootscan why}. */
@Command(
    name = "why",
    description = "Say why objects are still alive, and which only by accident.",
    footer = "  rootscan why example:stale-slot")
final class WhyCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "PROGRAM", description = Main.PROGRAM_HELP)
  List<String> files = new ArrayList<>();

  @Option(
      names = "--collection",
      paramLabel = "N",
      description = "The collection to look at, counting from 1. Default: the last.")
  @Nullable Long collection;

  @Option(
      names = "--object",
      paramLabel = "ADDRESS",
      description = "Give the path of this object only.")
  @Nullable String object;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "The most objects to give a path for. Default: 20.")
  int limit = 20;

  @Mixin RunOptions options = new RunOptions();
  @Mixin BuildOptions building = new BuildOptions();

  @Override
  int run(Invocation invocation) {
    Terminal terminal = invocation.terminal();
    OptionalLong address = object == null ? OptionalLong.empty() : Quantity.parse(object);
    if ((object != null && address.isEmpty()) || limit < 1) {
      throw new UsageException(
          "--object takes an address such as 0x1234, and --limit a count from 1");
    }
    Program program = building.load(files, options);
    Setup setup = options.single(program, Setup.DEFAULT_MAX_STEPS, invocation);
    Assembler.Result build = invocation.build(program, List.of(setup.machine())).get(0);
    ReplayedInput input = new ReplayedInput(terminal.in());
    invocation.progress().doing("running");
    RunResult run = setup.run(build, input.open(), invocation.progress()::watch);
    if (run.ending().outcome() != Ending.Outcome.EXITED) {
      terminal.printError(EndingReport.render(run.ending(), terminal.errorStyle()));
    }
    long last = run.stats().get("collections");
    if (last == 0 && run.ending().outcome() != Ending.Outcome.EXITED) {
      return run.ending().status();
    }
    invocation.progress().doing("running again, to follow each value");
    long chosen = collection == null ? last : collection;
    Retention retention =
        chosen < 1 || chosen > last
            ? null
            : Check.checker(setup, List.of(), build, input::open)
                .explain(chosen, each -> each == address.orElse(each), limit);
    if (retention == null && chosen >= 1 && chosen <= last) {
      terminal.printError(
          "The heap is too damaged at collection " + chosen + " to be explained.\n");
      return Ending.FAULT_STATUS;
    } else if (retention == null) {
      throw last == 0
          ? RunOptions.neverCollects(program, setup, build, "where you want to look")
          : new UsageException("--collection takes 1 to " + last + " for this program");
    }
    terminal.print(
        options.json()
            ? new Json()
                .put("machine", run.machine())
                .put("gc", run.gc())
                .putAll(RetentionReport.toJson(retention))
                .render()
            : RetentionReport.render(retention, terminal.style()));
    return ExitCode.OK;
  }
}
