package org.rootscan.gc.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.explain.ViolationReplay;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.force.Coverage;
import org.rootscan.gc.check.force.StressMode;
import org.rootscan.gc.check.force.StressScheduler;
import org.rootscan.gc.check.heap.CheckedProcess;
import org.rootscan.gc.check.retention.LeakDetector;
import org.rootscan.gc.check.retention.Reachability;
import org.rootscan.gc.check.retention.Retention;
import org.rootscan.gc.check.stack.ScanSnapshot;
import org.rootscan.gc.check.track.AllocationListener;
import org.rootscan.gc.check.track.AllocationTable;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.check.track.Violation;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Stop;

/** Runs one program on one machine under one collector, with its origins tracked. */
public final class Checker {
  /**
   * What one stress mode showed.
   *
   * @param stop how the run ended; null if a finding ended it
   * @param machine as the run left it
   * @param followUps further stress modes that this program needs
   */
  public record Result(
      List<Finding> findings,
      Coverage coverage,
      @Nullable Stop stop,
      Machine machine,
      List<StressMode> followUps) {}

  private final Supplier<? extends CheckedProcess> processes;

  /** Each process must be new, and the same as all the others. */
  public Checker(Supplier<? extends CheckedProcess> processes) {
    this.processes = processes;
  }

  /** The run stops at its first error, since what follows one cannot be trusted. */
  public Result run(StressMode mode) {
    TrackingEngine tracker = tracker();
    CollectorListener attached = attach(mode, tracker);
    Stop stop = tracker.process().run(tracker);
    List<Finding> findings = new ArrayList<>();
    Finding error = errorIn(stop, tracker, mode);
    if (error != null) {
      findings.add(error);
    } else if (mode != StressMode.ORDINARY
        && stop instanceof Fault fault
        && !isOutOfMemory(fault)
        && isInCallback(tracker)) {
      error = forcedFault(fault, tracker);
      findings.add(error);
    }
    if (attached instanceof LeakDetector leaks) {
      findings.addAll(leaks.findings());
    }
    return new Result(
        findings,
        attached instanceof StressScheduler scheduler
            ? scheduler.coverage()
            : new Coverage(1, 0, 0, 0),
        error == null ? stop : null,
        tracker.machine(),
        attached instanceof StressScheduler scheduler ? scheduler.followUps() : List.of());
  }

  /**
   * Why objects survive a collection, counting from 1; null if the program ends before it.
   *
   * @param wanted which survivors to give a path for
   */
  public @Nullable Retention explain(long collection, LongPredicate wanted, int mostSurvivors) {
    TrackingEngine tracker = new TrackingEngine(processes.get());
    Reachability reachability = new Reachability(tracker);
    List<Retention> found = new ArrayList<>();
    tracker
        .collector()
        .listen(
            new CollectorListener() {
              @Override
              public void collectionStarted(Trigger trigger, boolean major) {
                if (tracker.collections() == collection) {
                  found.add(reachability.analyse(wanted, mostSurvivors));
                  throw new Stop.Exit(0);
                }
              }
            });
    tracker.process().run(tracker);
    return found.isEmpty() ? null : found.get(0);
  }

  /**
   * Likewise from inside any runtime function of a tracked run, which cannot be trusted afterwards.
   */
  public static Retention retention(
      TrackingEngine tracker, LongPredicate wanted, int mostSurvivors) {
    return new Reachability(tracker).analyse(wanted, mostSurvivors);
  }

  /**
   * The machine at the scan that missed the object which a stress mode's error is about; null if no
   * scan did.
   */
  public @Nullable ScanSnapshot fatalScan(StressMode mode) {
    TrackingEngine first = replay(mode);
    if (!(first.process().run(first) instanceof Violation violation) || violation.known() != null) {
      return null;
    }
    AllocationTable firstRun = first.allocations();
    int lost =
        firstRun.isObject(violation.number())
            ? violation.number()
            : firstRun.link(violation.number());
    if (lost == 0
        || !firstRun.isDead(lost)
        || firstRun.state(lost) == AllocationTable.State.RECYCLED) {
      return null;
    }
    TrackingEngine second = replay(mode);
    List<ScanSnapshot> found = new ArrayList<>();
    second.setListener(
        new AllocationListener() {
          @Override
          public void scanned(int scans) {
            if (scans == firstRun.death(lost)) {
              found.add(ScanSnapshot.take(second));
              throw new Stop.Exit(0);
            }
          }
        });
    second.process().run(second);
    return found.isEmpty() ? null : found.get(0);
  }

  private @Nullable Finding errorIn(Stop stop, TrackingEngine tracker, StressMode mode) {
    if (stop instanceof Violation violation) {
      return ViolationReplay.of(violation, tracker, () -> replay(mode));
    }
    if (stop instanceof Fault fault && fault.is(RuntimeFault.ALLOCATION_DURING_GC)) {
      Cause cause = tracker.isReleasing() ? Cause.DFREE : Cause.DMARK;
      return new Finding(
          Finding.Kind.ALLOCATION_DURING_GC,
          cause,
          List.of(
              new Finding.Event(
                  "at",
                  "makes an object during collection " + tracker.collections(),
                  tracker.backtrace())),
          List.of(
              "The collector had called the program's "
                  + cause.id()
                  + " function, and cannot allocate until it has finished."));
    }
    return null;
  }

  /** The quarantine takes memory of its own, so running out is no evidence against the program. */
  private static boolean isOutOfMemory(Fault fault) {
    return fault.is(RuntimeFault.OUT_OF_MEMORY);
  }

  /**
   * A fault anywhere else may be a program's own test of when collections happen, so it is only
   * noted.
   */
  private static boolean isInCallback(TrackingEngine tracker) {
    return tracker.collector().isCollecting() || tracker.isReleasing();
  }

  private static Finding forcedFault(Fault fault, TrackingEngine tracker) {
    return new Finding(
        Finding.Kind.FAULT,
        Cause.DURING_COLLECTION,
        List.of(new Finding.Event("at", fault.explanation(), tracker.backtrace())),
        List.of(
            "An ordinary run does not fault. With collections forced, this one did during"
                + " collection "
                + tracker.collections()
                + "."));
  }

  /** Whatever a stress mode attaches may run dmark functions, so a replay must attach the same. */
  private TrackingEngine replay(StressMode mode) {
    TrackingEngine tracker = tracker();
    attach(mode, tracker);
    return tracker;
  }

  private static CollectorListener attach(StressMode mode, TrackingEngine tracker) {
    return mode == StressMode.ORDINARY
        ? new LeakDetector(tracker)
        : new StressScheduler(tracker, mode);
  }

  private TrackingEngine tracker() {
    TrackingEngine tracker = new TrackingEngine(processes.get());
    tracker.stopAtViolations();
    return tracker;
  }
}
