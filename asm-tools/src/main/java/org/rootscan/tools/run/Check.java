package org.rootscan.tools.run;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.Checker;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.force.Coverage;
import org.rootscan.gc.check.force.StressMode;
import org.rootscan.gc.libc.Console;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.machine.Stop;

/**
 * A check of one program on several machines under several collectors.
 *
 * @param stopped an ordinary run that faulted or ran out of steps for a reason that is no finding
 * @param notes forced runs that did so
 */
public record Check(
    List<Merged> findings,
    Coverage coverage,
    List<Setup> setups,
    @Nullable Ending stopped,
    List<String> notes) {
  /** The collectors that a check uses unless it is told otherwise. */
  public static final List<String> DEFAULT_COLLECTORS = List.of("ruby18", "ruby31");

  /**
   * A finding as it was first seen, and every setup that showed it. The first did so in this stress
   * mode.
   */
  public record Merged(Finding finding, StressMode mode, List<Setup> where) {}

  private record Job(Setup setup, Assembler.Result build, StressMode mode) {}

  private record Outcome(
      Job job,
      List<Finding> findings,
      Coverage coverage,
      @Nullable Ending ending,
      List<StressMode> followUps) {
    boolean faultedUnforced() {
      return job.mode() == StressMode.ORDINARY
          && ending != null
          && ending.outcome() == Ending.Outcome.FAULT;
    }
  }

  /** Runs every stress mode of every setup, on all processors. */
  public static Check of(
      List<Setup> setups,
      Function<MachineSpec, Assembler.Result> builds,
      Supplier<InputStream> input,
      Consumer<String> progress) {
    Map<MachineSpec, Assembler.Result> built = new HashMap<>();
    List<Job> jobs = new ArrayList<>();
    for (Setup setup : setups) {
      for (StressMode mode : StressMode.forCollector(setup.collector().type().usesBarriers())) {
        jobs.add(new Job(setup, built.computeIfAbsent(setup.machine(), builds), mode));
      }
    }
    List<Outcome> outcomes = runAll(jobs, 0, input, progress);
    List<Job> further = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Job job = outcome.job();
      outcome.followUps().forEach(mode -> further.add(new Job(job.setup(), job.build(), mode)));
    }
    outcomes.addAll(runAll(further, jobs.size(), input, progress));
    return merge(setups, outcomes);
  }

  private static List<Outcome> runAll(
      List<Job> jobs, int done, Supplier<InputStream> input, Consumer<String> progress) {
    int total = done + jobs.size();
    AtomicInteger started = new AtomicInteger(done);
    AtomicBoolean outOfMemory = new AtomicBoolean();
    Function<Job, Outcome> runner =
        job -> {
          progress.accept(
              "checking: run " + Math.min(started.incrementAndGet(), total) + " of " + total);
          return run(job, input);
        };
    List<Optional<Outcome>> together =
        jobs.parallelStream().map(job -> ifRoom(job, runner, outOfMemory)).toList();
    List<Outcome> outcomes = new ArrayList<>();
    for (int i = 0; i < jobs.size(); i++) {
      Job job = jobs.get(i);
      outcomes.add(together.get(i).orElseGet(() -> runner.apply(job)));
    }
    return outcomes;
  }

  /** Once the JVM has had no room for several guests at a time, the rest are left to run alone. */
  private static Optional<Outcome> ifRoom(
      Job job, Function<Job, Outcome> runner, AtomicBoolean outOfMemory) {
    try {
      return outOfMemory.get() ? Optional.empty() : Optional.of(runner.apply(job));
    } catch (OutOfMemoryError e) {
      outOfMemory.set(true);
      return Optional.empty();
    }
  }

  /** A checker whose runs read the same input and print nothing. */
  public static Checker checker(Setup setup, Assembler.Result build, Supplier<InputStream> input) {
    return new Checker(() -> setup.load(build.image(), Console.silent().reading(input.get())));
  }

  private static Outcome run(Job job, Supplier<InputStream> input) {
    Checker.Result result = checker(job.setup(), job.build(), input).run(job.mode());
    Stop stop = result.stop();
    return new Outcome(
        job,
        result.findings(),
        result.coverage(),
        stop == null || stop instanceof Stop.Exit
            ? null
            : Ending.of(stop, result.machine(), job.build().sources()),
        result.followUps());
  }

  private static Check merge(List<Setup> setups, List<Outcome> outcomes) {
    Map<String, Merged> merged = new LinkedHashMap<>();
    Map<String, String> notes = new LinkedHashMap<>();
    Coverage coverage = Coverage.NONE;
    Ending stopped = null;
    List<Setup> faultingUnforced =
        outcomes.stream()
            .filter(Outcome::faultedUnforced)
            .map(outcome -> outcome.job().setup())
            .toList();
    for (Outcome outcome : outcomes) {
      Setup setup = outcome.job().setup();
      coverage = coverage.plus(outcome.coverage());
      for (Finding finding : outcome.findings()) {
        if (finding.kind() == Finding.Kind.FAULT && faultingUnforced.contains(setup)) {
          continue;
        }
        List<Setup> where =
            merged
                .computeIfAbsent(
                    finding.identity(),
                    unused -> new Merged(finding, outcome.job().mode(), new ArrayList<>()))
                .where();
        if (!where.contains(setup)) {
          where.add(setup);
        }
      }
      Ending ending = outcome.ending();
      if (ending != null && outcome.job().mode() == StressMode.ORDINARY) {
        stopped = stopped != null ? stopped : ending;
      } else if (ending != null) {
        notes.putIfAbsent(
            ending.summary() + ending.position(),
            "with collections forced, a run on "
                + setup.machine().name()
                + " under "
                + setup.collector().name()
                + " ended early at "
                + ending.position()
                + ": "
                + ending.message());
      }
    }
    List<Merged> findings =
        merged.values().stream()
            .sorted(Comparator.comparing(each -> !each.finding().kind().isError()))
            .toList();
    return new Check(
        findings,
        coverage,
        setups,
        stopped,
        stopped != null ? List.of() : List.copyOf(notes.values()));
  }

  public long errors() {
    return findings.stream().filter(each -> each.finding().kind().isError()).count();
  }
}
