package org.rootscan.gc.check;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.force.Coverage;
import org.rootscan.gc.check.force.StressMode;
import org.rootscan.gc.check.own.Observation;
import org.rootscan.gc.check.own.OwnCollector;
import org.rootscan.gc.check.own.OwnRun;
import org.rootscan.gc.check.retention.Retention;
import org.rootscan.gc.check.stack.ScanSnapshot;
import org.rootscan.vm.machine.Stop;

/** Checks a program that has a collector of its own. */
public final class OwnChecker implements Checker {
  private final Function<OutputStream, OwnCollector> collectors;

  /** Each collector must be that of a new process, which prints to the stream that is given. */
  public OwnChecker(Function<OutputStream, OwnCollector> collectors) {
    this.collectors = collectors;
  }

  @Override
  public Result run(StressMode mode, OutputStream output) {
    List<OwnRun> started = new ArrayList<>();
    OwnCollector collector =
        collectors.apply(
            new FilterOutputStream(output) {
              @Override
              public void write(byte[] bytes, int offset, int length) throws IOException {
                if (!started.get(0).isInCollector()) {
                  out.write(bytes, offset, length);
                }
              }
            });
    OwnRun run = new OwnRun(collector, mode != StressMode.ORDINARY);
    started.add(run);
    Stop stop = finish(collector);
    return new Result(
        run.findings(stop),
        run.coverage(),
        stop,
        collector.tracker().machine(),
        run.readsFigures() || collector.tracker().dependsOnTiming(),
        false,
        mode == StressMode.ORDINARY ? "" : remarkOn(collector, run.coverage(), stop));
  }

  private static String remarkOn(OwnCollector collector, Coverage coverage, Stop stop) {
    long collections = collector.statistics().get("collections");
    if (collector.census().allocated() == 0 && stop instanceof Stop.Exit) {
      return "The program got no object from the functions that allocate= names, so nothing was"
          + " checked.";
    }
    if (coverage.points() > 0 || !(stop instanceof Stop.Exit)) {
      return collections > 0 || coverage.points() == 0
          ? ""
          : "The function that force= names never came to the one that collect= names, so no"
              + " collection was checked.";
    }
    return collector.functions().force() != 0
        ? "The program allocates only once, so no collection was forced."
        : "No collection was forced, so only the program's own were checked: it had "
            + collections
            + ". To force them, name a function of no arguments with force=.";
  }

  @Override
  public @Nullable Retention explain(long collection, LongPredicate wanted, int mostSurvivors) {
    return observe(
        collectors.apply(OutputStream.nullOutputStream()),
        collection,
        seen -> seen.survival().retention(wanted, mostSurvivors));
  }

  @Override
  public @Nullable ScanSnapshot scanAt(StressMode mode, long collection) {
    OwnCollector collector = collectors.apply(OutputStream.nullOutputStream());
    new OwnRun(collector, mode != StressMode.ORDINARY);
    return observe(collector, collection, Observation::snapshot);
  }

  private static <T> @Nullable T observe(
      OwnCollector collector, long collection, Function<Observation, T> question) {
    List<T> found = new ArrayList<>();
    Observation.of(
        collector,
        number -> number == collection,
        seen -> {
          found.add(question.apply(seen));
          throw new Stop.Exit(0);
        });
    finish(collector);
    return found.isEmpty() ? null : found.get(0);
  }

  private static Stop finish(OwnCollector collector) {
    return collector.tracker().process().run(collector.tracker());
  }
}
