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
import org.rootscan.gc.check.force.ForcedCollector;
import org.rootscan.gc.check.force.StressMode;
import org.rootscan.gc.check.heap.CheckedProcess;
import org.rootscan.gc.check.retention.LeakDetector;
import org.rootscan.gc.check.retention.Reachability;
import org.rootscan.gc.check.retention.Retention;
import org.rootscan.gc.check.stack.ScanSnapshot;
import org.rootscan.gc.check.track.Origin;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.host.GuestCalls;
import org.rootscan.vm.machine.Memory;
import org.rootscan.vm.machine.Stop;

/** Checks a program that runs on one of the built-in collectors. */
public final class HeapChecker implements Checker {

  private final Function<OutputStream, ? extends CheckedProcess> processes;
  private final boolean judgesByRuby3;

  /**
   * Makes a checker.
   *
   * @param processes each must be new, the same as all the others, and print to the stream that it
   *     is given
   * @param judgesByRuby3 whether what only Ruby 1.8 would do to a typed struct or a null one is no
   *     error
   */
  public HeapChecker(
      Function<OutputStream, ? extends CheckedProcess> processes, boolean judgesByRuby3) {
    this.processes = processes;
    this.judgesByRuby3 = judgesByRuby3;
  }

  @Override
  public Result run(StressMode mode, OutputStream output) {
    TrackingEngine tracker = tracker(output);
    if (mode == StressMode.ORDINARY) {
      LeakDetector leaks = watchForLeaks(tracker);
      Stop stop = tracker.process().run(tracker);
      return new Result(
          leaks.findings(stop instanceof Stop.Exit),
          new Coverage(1, 0, 0, 0, 0),
          stop instanceof OrdinaryUses.GivenUp ? null : stop,
          tracker.machine(),
          tracker.dependsOnTiming(),
          false,
          "");
    }
    ForcedCollector forced = new ForcedCollector(tracker, mode, judgesByRuby3);
    Stop stop = tracker.process().run(tracker);
    return new Result(
        forced.findings(),
        forced.coverage(),
        stop,
        tracker.machine(),
        tracker.dependsOnTiming(),
        forced.hasDfrees(),
        "");
  }

  @Override
  public @Nullable Retention explain(long collection, LongPredicate wanted, int mostSurvivors) {
    TrackingEngine tracker = new TrackingEngine(processes.apply(OutputStream.nullOutputStream()));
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

  @Override
  public @Nullable ScanSnapshot scanAt(StressMode mode, long collection) {
    TrackingEngine tracker = tracker(OutputStream.nullOutputStream());
    List<ScanSnapshot> found = new ArrayList<>();
    Runnable look =
        () -> {
          if (tracker.collections() == collection) {
            found.add(
                mode == StressMode.ORDINARY
                    ? ScanSnapshot.take(tracker)
                    : scanWithoutLuck(tracker));
            throw new Stop.Exit(0);
          }
        };
    if (mode == StressMode.ORDINARY) {
      tracker
          .collector()
          .listen(
              new CollectorListener() {
                @Override
                public void collectionStarted(Trigger trigger, boolean major) {
                  look.run();
                }
              });
      watchForLeaks(tracker);
    } else {
      new ForcedCollector(tracker, mode, judgesByRuby3).atStart(look);
    }
    tracker.process().run(tracker);
    return found.isEmpty() ? null : found.get(0);
  }

  /**
   * The scan as a forced collection that is starting would see it. The run cannot go on afterwards.
   */
  public static ScanSnapshot scanWithoutLuck(TrackingEngine tracker) {
    tracker.collector().listen(new StaleWordEraser(tracker));
    return ScanSnapshot.take(tracker);
  }

  private static LeakDetector watchForLeaks(TrackingEngine tracker) {
    tracker.setUseListener(new OrdinaryUses());
    return new LeakDetector(tracker);
  }

  private TrackingEngine tracker(OutputStream output) {
    List<GuestCalls> calls = new ArrayList<>();
    CheckedProcess process =
        processes.apply(
            new FilterOutputStream(output) {
              @Override
              public void write(byte[] bytes, int offset, int length) throws IOException {
                if (calls.get(0).waiting() == 0) {
                  out.write(bytes, offset, length);
                }
              }
            });
    calls.add(process.libc().calls());
    process.collectorControl().embedShortContents();
    if (judgesByRuby3) {
      process.collectorControl().judgeByRuby3();
    }
    return new TrackingEngine(process);
  }

  /** Makes a scan see what a forced collection sees. */
  private record StaleWordEraser(TrackingEngine tracker) implements CollectorListener {
    @Override
    public void scanningRange(RootSource source, long from, long to) {
      Memory memory = tracker.machine().memory();
      int offset = memory.offsetOf(from, to - from);
      for (long at = from; at < to; at += 2) {
        if (Origin.isStale(tracker.shadow().originAt(at))) {
          Memory.write2(memory.bytes(), offset + (int) (at - from), false, 0);
        }
      }
    }
  }
}
