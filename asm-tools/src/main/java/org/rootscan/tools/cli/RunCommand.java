package org.rootscan.tools.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.libc.files.Sandbox;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.cli.io.Terminal;
import org.rootscan.tools.cli.options.BuildOptions;
import org.rootscan.tools.cli.options.RunOptions;
import org.rootscan.tools.cli.options.RunsHtmlOptions;
import org.rootscan.tools.files.OutputFile;
import org.rootscan.tools.files.OutputKind;
import org.rootscan.tools.html.RepeatableRun;
import org.rootscan.tools.replay.FinalHeap;
import org.rootscan.tools.report.CollectionLog;
import org.rootscan.tools.report.EndingReport;
import org.rootscan.tools.report.RunJson;
import org.rootscan.tools.report.StatisticsReport;
import org.rootscan.tools.report.TracingEngine;
import org.rootscan.tools.run.Capture;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.run.ReplayedInput;
import org.rootscan.tools.run.RunResult;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Stop;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rootscan run}. */
@Command(
    name = "run",
    description = "Run a program on one machine under one collector.",
    footer = "  rootscan run example:churn -m sparc -D LIVE=9000 --stats")
final class RunCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "PROGRAM", description = Main.PROGRAM_HELP)
  List<String> files = new ArrayList<>();

  @Mixin RunOptions options = new RunOptions();
  @Mixin BuildOptions building = new BuildOptions();
  @Mixin RunsHtmlOptions html = new RunsHtmlOptions();

  @Option(names = "--stats", description = "Print the heap's figures on stderr at the end.")
  boolean stats;

  @Option(names = "--log-gc", description = "Describe each collection on stderr.")
  boolean logGc;

  @Option(names = "--trace", description = "Print each instruction on stderr as it is interpreted.")
  boolean trace;

  @Option(
      names = "--dump-heap",
      paramLabel = "FILE",
      description = "Write the final heap, as ObjectSpace.dump_all does.")
  @Nullable String dumpHeap;

  @Override
  int run(Invocation invocation) {
    Terminal terminal = invocation.terminal();
    Program program = building.load(files, options);
    Sandbox view = options.sandbox().withTerminals(options.json() ? Set.of() : terminal.screens());
    Setup setup = options.single(program, Long.MAX_VALUE, invocation).in(view);
    if (setup.collector().own() != null && (trace || dumpHeap != null)) {
      throw new UsageException(
          trace
              ? "--trace follows no collector; leave out --gc own"
              : "--dump-heap writes Ruby's heap; for your own, use why --json");
    }
    Setup writing = setup.in(view.writingThrough());
    // Every pass must find the files as the first did, so if there are several only the last
    // writes.
    boolean repeats = dumpHeap != null || html.isWanted();
    Assembler.Result build = invocation.build(program, List.of(setup.machine())).get(0);
    html.prepare(files, List.of(build));
    OutputFile dump =
        dumpHeap == null ? null : new OutputFile(dumpHeap, OutputKind.HEAP_DUMP, inputsOf(build));
    if (dump != null) {
      html.requireApartFrom(dump);
    }
    ReplayedInput input = new ReplayedInput(terminal.in());
    Capture out = new Capture();
    Capture err = new Capture();
    RubyProcess process =
        (repeats ? setup : writing)
            .load(
                build.image(),
                (options.json() ? new Console(terminal.in(), out, err) : terminal.console())
                    .reading(repeats ? input.open() : terminal.in()));
    FinalHeap heap = dumpHeap == null ? null : new FinalHeap(process);
    Machine machine = process.machine();
    invocation.progress().doing("running");
    invocation.progress().watch(process);
    if (logGc) {
      process.listen(new CollectionLog(machine, terminal::printError));
    }
    Stop stop =
        process.run(
            trace
                ? new TracingEngine(machine, terminal::printError)
                : setup.engine().create(process));
    Ending ending = Ending.of(stop, machine, build.sources());
    if (options.json()) {
      terminal.print(RunJson.of(setup.result(process, ending, out, err)).render());
    } else if (ending.outcome() != Ending.Outcome.EXITED) {
      terminal.printError(EndingReport.render(ending, terminal.errorStyle()));
    }

    if (stats) {
      terminal.printError(
          StatisticsReport.render(
              machine.cpu().steps, process.statistics(), terminal.errorStyle()));
    }
    if (stats || logGc) {
      terminal.printError(RunOptions.hintOfOwn(setup, build));
    }
    if (heap != null) {
      invocation.progress().doing("running again, to dump the heap");
      RubyProcess again = setup.load(build.image(), Console.silent().reading(input.open()));
      terminal.flush();
      requireNonNull(dump).write(file -> heap.write(again, setup.engine(), file));
    }
    if (html.isWanted()) {
      // What went to the terminal was not kept, so it takes a replay to get it.
      RunResult result =
          options.json()
              ? setup.result(process, ending, out, err)
              : setup.run(build, input.open(), invocation.progress()::watch);
      html.write(
          "run",
          program,
          List.of(new RepeatableRun(setup, build, input::open, result)),
          invocation);
    }
    if (repeats && process.libc().kernel().hasChangedGranted()) {
      invocation.progress().doing("running again, to write the program's files");
      writing.run(build, input.open(), invocation.progress()::watch);
    }
    return ending.status();
  }

  /** An image is an input too, though it has no sources. */
  private List<String> inputsOf(Assembler.Result build) {
    return Stream.concat(files.stream(), build.sources().keySet().stream()).toList();
  }
}
