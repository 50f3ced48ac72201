package org.rootscan.tools.run;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.Checker;
import org.rootscan.gc.check.HeapChecker;
import org.rootscan.gc.check.OwnChecker;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.force.Coverage;
import org.rootscan.gc.check.force.StressMode;
import org.rootscan.gc.collector.Dialect;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.vm.config.MachineSpec;

/**
 * A check of one program on several machines under several collectors.
 *
 * @param findings errors first
 * @param stopped a run that faulted or ran out of steps for a reason that is no finding
 * @param notes on runs that could not carry on after an error
 * @param remark what limits the check, though it ran to its end; or empty
 * @param accepted how many further findings a baseline has accepted
 */
public record Check(
    List<Merged> findings,
    Coverage coverage,
    List<Setup> setups,
    @Nullable Ending stopped,
    List<String> notes,
    String remark,
    int accepted) {
  /** The collectors that a check uses unless it is told otherwise. */
  public static final List<String> DEFAULT_COLLECTORS = List.of("ruby18", "ruby31");

  /**
   * A finding as it was first seen, and every setup that showed it. The first did so in this stress
   * mode.
   */
  public record Merged(Finding finding, StressMode mode, List<Setup> where) {}

  /** Checks every setup, on all processors. */
  public static Check of(
      List<Setup> setups,
      Function<MachineSpec, Assembler.Result> builds,
      Supplier<InputStream> input,
      Consumer<String> progress) {
    Map<MachineSpec, Assembler.Result> built = new HashMap<>();
    setups.forEach(setup -> built.computeIfAbsent(setup.machine(), builds));
    AtomicInteger started = new AtomicInteger();
    AtomicBoolean outOfMemory = new AtomicBoolean();
    Function<Setup, SetupCheck> runner =
        setup -> {
          progress.accept(
              "checking: "
                  + Math.min(started.incrementAndGet(), setups.size())
                  + " of "
                  + setups.size());
          Assembler.Result build = requireNonNull(built.get(setup.machine()));
          return SetupCheck.of(setup, checker(setup, setups, build, input), build);
        };
    List<Optional<SetupCheck>> together =
        setups.parallelStream().map(setup -> ifRoom(setup, runner, outOfMemory)).toList();
    return merge(
        setups,
        IntStream.range(0, setups.size())
            .mapToObj(i -> together.get(i).orElseGet(() -> runner.apply(setups.get(i))))
            .toList());
  }

  /** Once the JVM has had no room for several guests at a time, the rest are left to run alone. */
  private static Optional<SetupCheck> ifRoom(
      Setup setup, Function<Setup, SetupCheck> runner, AtomicBoolean outOfMemory) {
    try {
      return outOfMemory.get() ? Optional.empty() : Optional.of(runner.apply(setup));
    } catch (OutOfMemoryError e) {
      outOfMemory.set(true);
      return Optional.empty();
    }
  }

  /**
   * A checker for one of some setups, whose runs read the same input. If any of them is Ruby 3's,
   * that judges what is an error.
   */
  public static Checker checker(
      Setup setup, List<Setup> all, Assembler.Result build, Supplier<InputStream> input) {
    Function<OutputStream, RubyProcess> processes =
        output -> setup.load(build.image(), new Console(input.get(), output, output));
    if (setup.collector().own() != null) {
      return new OwnChecker(processes.andThen(process -> requireNonNull(process.own())));
    }
    return new HeapChecker(
        processes,
        all.stream().anyMatch(each -> each.collector().type().dialect() == Dialect.RUBY_31));
  }

  /** Each bug once, errors first. */
  public static List<Merged> merged(List<Merged> all) {
    Map<String, Merged> merged = new LinkedHashMap<>();
    for (Merged found : all) {
      List<Setup> where =
          merged
              .computeIfAbsent(
                  found.finding().identity(),
                  unused -> new Merged(found.finding(), found.mode(), new ArrayList<>()))
              .where();
      found.where().stream().filter(setup -> !where.contains(setup)).forEach(where::add);
    }
    // A word that loses one object, and lets another move, is one bug.
    return merged.values().stream()
        .filter(
            each ->
                each.finding().kind() != Finding.Kind.USE_AFTER_MOVE
                    || !merged.containsKey(each.finding().identityAs(Finding.Kind.USE_AFTER_FREE)))
        .sorted(Comparator.comparing(each -> !each.finding().error()))
        .toList();
  }

  private static Check merge(List<Setup> setups, List<SetupCheck> checks) {
    return new Check(
        merged(checks.stream().flatMap(check -> check.findings().stream()).toList()),
        checks.stream().map(SetupCheck::coverage).reduce(Coverage.NONE, Coverage::plus),
        setups,
        checks.stream().map(SetupCheck::stopped).filter(Objects::nonNull).findFirst().orElse(null),
        checks.stream().map(SetupCheck::note).filter(note -> !note.isEmpty()).limit(1).toList(),
        checks.stream().map(SetupCheck::remark).max(Comparator.naturalOrder()).orElse(""),
        0);
  }

  /** The same check, less the findings that are known. */
  public Check accepting(Predicate<Finding> known) {
    List<Merged> left = findings.stream().filter(each -> !known.test(each.finding())).toList();
    return new Check(
        left, coverage, setups, stopped, notes, remark, accepted + findings.size() - left.size());
  }

  /** Whether every run went on to the program's end. */
  public boolean isComplete() {
    return stopped == null && notes.isEmpty();
  }

  public long errors() {
    return findings.stream().filter(each -> each.finding().error()).count();
  }
}
