package org.rootscan.tools.cli;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.bench.Bench;
import org.rootscan.tools.bench.Measurement;
import org.rootscan.tools.bench.Shape;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.cli.io.Terminal;
import org.rootscan.tools.cli.options.BuildOptions;
import org.rootscan.tools.cli.options.HtmlOption;
import org.rootscan.tools.cli.options.RunOptions;
import org.rootscan.tools.html.BenchHtml;
import org.rootscan.tools.report.BenchReport;
import org.rootscan.tools.report.EndingReport;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.run.RunResult;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rootscan bench}. */
@Command(
    name = "bench",
    description = "Measure mark throughput with JMH, on built heaps or on a program's.",
    footer = "  rootscan bench --shape tree --objects 4000000 -m x86 -m x86-64")
final class BenchCommand extends Subcommand {
  private static final int DEFAULT_OBJECTS = 1_000_000;
  private static final int MOST_OBJECTS = 50_000_000;

  /** JMH needs three samples to estimate an error. */
  private static final int FEWEST_ITERATIONS = 3;

  @Parameters(
      arity = "0..*",
      paramLabel = "PROGRAM",
      description = "Mark the heap that this has at its last collection.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--shape",
      split = ",",
      paramLabel = "SHAPE",
      description =
          "tree, list, random, wide, stack, syntax, strings, document or models. Default: all.")
  List<String> shapes = new ArrayList<>();

  @Option(
      names = "--objects",
      paramLabel = "N",
      description = "Objects in each shape, or words for stack; may be repeated. Default: 1000000.")
  List<String> sizes = new ArrayList<>();

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "Timed rounds of 0.4 s. Default: 5.")
  int iterations = 5;

  @Option(names = "--young", description = "Make the objects young again for each mark.")
  boolean young;

  @Mixin RunOptions options = new RunOptions();
  @Mixin BuildOptions building = new BuildOptions();
  @Mixin HtmlOption html = new HtmlOption();

  @Override
  int run(Invocation invocation) {
    if (iterations < FEWEST_ITERATIONS) {
      throw new UsageException("--iterations must be at least " + FEWEST_ITERATIONS);
    }
    if (options.stress()) {
      throw new UsageException("bench times one mark, which --stress does not change");
    }
    if ((files.isEmpty() || young)
        && options.collectors().stream().anyMatch(each -> each.own() != null)) {
      throw new UsageException(
          "under --gc own, bench takes a program, and neither shapes nor --young");
    }
    Terminal terminal = invocation.terminal();
    html.prepare(files, List.of());
    List<Measurement> results = new ArrayList<>();
    int status =
        files.isEmpty() ? measureShapes(invocation, results) : measureProgram(invocation, results);
    if (status == ExitCode.OK) {
      terminal.print(
          options.json()
              ? BenchReport.toJson(results).render()
              : BenchReport.render(results, terminal.style()));
      if (html.isWanted()) {
        html.write(BenchHtml.render(results));
      }
    }
    return status;
  }

  private int measureShapes(Invocation invocation, List<Measurement> results) {
    List<Shape> chosen =
        shapes.isEmpty() ? List.of(Shape.values()) : shapes.stream().map(Shape::parse).toList();
    List<Integer> counts =
        sizes.isEmpty()
            ? List.of(DEFAULT_OBJECTS)
            : sizes.stream().map(BenchCommand::size).toList();
    for (Shape shape : chosen) {
      for (int size : counts) {
        for (MachineSpec machine : options.machines(null, List.of(Machines.DEFAULT))) {
          for (CollectorSpec collector : options.collectors()) {
            invocation
                .progress()
                .doing(
                    "marking "
                        + shape.id()
                        + " on "
                        + machine.name()
                        + " under "
                        + collector.name());
            results.add(new Bench(iterations, young).measure(shape, size, machine, collector));
          }
        }
      }
    }
    return ExitCode.OK;
  }

  private int measureProgram(Invocation invocation, List<Measurement> results) {
    if (!shapes.isEmpty() || !sizes.isEmpty()) {
      throw new UsageException("give either a program, or --shape and --objects");
    }
    Program program = building.load(files, options);
    for (MachineSpec machine : options.machines(program, List.of(Machines.DEFAULT))) {
      Assembler.Result build = invocation.build(program, List.of(machine)).get(0);
      for (CollectorSpec collector : options.collectors()) {
        invocation
            .progress()
            .doing("measuring on " + machine.name() + " under " + collector.name());
        Setup setup =
            options.setup(machine, collector, Setup.DEFAULT_MAX_STEPS, invocation.argv(program));
        RunResult run = setup.run(build, InputStream.nullInputStream(), process -> {});
        if (run.ending().outcome() != Ending.Outcome.EXITED) {
          invocation
              .terminal()
              .printError(EndingReport.render(run.ending(), invocation.terminal().errorStyle()));
          return run.ending().status();
        }
        if (collector.own() != null) {
          results.add(new Bench(iterations, young).measureOwn(build.image(), setup));
          continue;
        }
        if (run.stats().get("collections") == 0) {
          throw RunOptions.neverCollects(
              program, setup, build, "where it has the heap that you want measured");
        }
        results.add(
            new Bench(iterations, young)
                .measure(build.image(), setup, run.stats().get("collections")));
      }
    }
    return ExitCode.OK;
  }

  private static int size(String text) {
    long size = Quantity.parse(text).orElse(0);
    if (size < 1 || size > MOST_OBJECTS) {
      throw new UsageException(
          "--objects takes a count from 1 to " + MOST_OBJECTS + ", not '" + text + "'");
    }
    return (int) size;
  }
}
