package org.rootscan.gc.check.own;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.explain.Reporter;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.finding.Finding.Event;
import org.rootscan.gc.check.finding.Findings;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.CallStack;
import org.rootscan.gc.check.track.Death;
import org.rootscan.gc.check.track.KeyedStore;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.check.track.UseListener;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.MachineFault;
import org.rootscan.vm.machine.Stop;

/**
 * Turns each use of what the collector has lost into a finding, and leaves other misuse of memory
 * to the usual reporter.
 */
final class OwnReporter implements UseListener {
  private static final int MOST_ANCESTORS = 100_000;
  private static final int DEEPEST = 64;

  /**
   * A heap that has lost an object may have loops in it, so the run gets only so many more
   * instructions, and as many again as it has had.
   */
  private static final long STEPS_AFTER_ERROR = 20_000_000;

  private final OwnCollector collector;
  private final TrackingEngine tracker;
  private final Reporter usual;
  private final boolean givesUp;
  private final Findings findings = new Findings();

  /** The flag has the run end at its first error. */
  OwnReporter(OwnCollector collector, boolean givesUp) {
    this.givesUp = givesUp;
    this.collector = collector;
    tracker = collector.tracker();
    usual = new Reporter(tracker);
  }

  /** Call this once the run has ended. */
  List<Finding> findings(Stop stop) {
    if (stop instanceof Fault fault && collector.isCollecting() && !findings.hasErrors()) {
      findings.add(
          Finding.of(
                  Finding.Kind.FAULT,
                  Cause.DURING_COLLECTION,
                  List.of(
                      new Event(
                          "at", fault.explanation(), Backtrace.of(tracker.machine(), DEEPEST))),
                  "The collector itself faulted, in collection " + collector.scan().number + ".")
              .withFix(
                  fault.is(MachineFault.MISALIGNED_ACCESS)
                      ? "step by _Alignof(void *), or read each word with memcpy. SPARC and the"
                          + " 68000 trap on this read; Linux emulates it on HP-PA and IA-64, and"
                          + " the 68020 allows it (align=any)"
                      : "check the two ends of each range that is scanned, which way the stack"
                          + " grows, and the pointer test"));
    }
    usual.findings().forEach(findings::add);
    return findings.all();
  }

  @Override
  public void used(Allocation stale, String access, long source) {
    Allocation dead = stale.target();
    Death missed = collector.lifetimes.missedBy(dead);
    if (!(dead instanceof Allocation.Own) && missed == null) {
      usual.used(stale, access, source);
      return;
    }
    Allocation lost = dead;
    for (int left = MOST_ANCESTORS;
        left > 0
            && !lost.excused
            && lost.owner != null
            && (lost.owner.excused || collector.lifetimes.lossesOf(lost).isEmpty());
        left--) {
      lost = lost.owner;
    }
    boolean known = dead.excused || lost.excused;
    dead.excused = true;
    lost.excused = true;
    if (!known) {
      Finding finding =
          explain(
              dead,
              lost,
              missed,
              new Event(
                  "used", access + " an object of " + dead.size + " bytes", tracker.backtrace()),
              source);
      // An earlier error is the likeliest reason for one that has no other.
      if (finding.cause() != Cause.UNKNOWN || !findings.hasErrors()) {
        add(finding);
      }
    }
  }

  private void add(Finding finding) {
    Cpu cpu = tracker.machine().cpu();
    if (!findings.hasErrors()) {
      cpu.stepLimit =
          Math.min(cpu.stepLimit, givesUp ? cpu.steps + 1 : 2 * cpu.steps + STEPS_AFTER_ERROR);
    }
    findings.add(finding);
  }

  private Finding explain(
      Allocation dead, Allocation lost, @Nullable Death missed, Event use, long source) {
    Death death = requireNonNull(dead.death);
    boolean moved = death.how() == Death.How.MOVED && dead instanceof Allocation.Own;
    Loss loss =
        missed == null
            ? null
            : collector.lifetimes.lossesOf(lost).stream()
                .min(
                    Comparator.comparingInt(
                        each ->
                            source != 0 && each.address() == source
                                ? Math.min(Losses.LOADED_FROM, each.rank())
                                : each.rank()))
                .orElse(null);
    List<Event> events =
        new ArrayList<>(
            List.of(
                use,
                missed == null
                    ? event(
                        "freed",
                        death.how() == Death.How.REUSED ? "handed out anew" : "",
                        death.stack())
                    : event(
                        moved ? "moved" : "freed",
                        "by collection " + missed.collection(),
                        missed.stack()),
                event("allocated", "", dead.made)));
    if (missed == null) {
      return death.how() == Death.How.REUSED
          ? Finding.of(
                  Finding.Kind.USE_AFTER_FREE,
                  Cause.UNKNOWN,
                  events,
                  "Its memory was handed out again, though no collection had missed it.")
              .withFix(
                  "unless the program had freed it, the scan is right: look at the pointer test,"
                      + " the marks and the sweep")
          : Finding.of(Finding.Kind.USE_AFTER_FREE, Cause.EXPLICIT_FREE, events);
    }
    Finding.Kind kind = moved ? Finding.Kind.USE_AFTER_MOVE : Finding.Kind.USE_AFTER_FREE;
    if (loss == null) {
      return Finding.of(
              kind, Cause.UNKNOWN, events, "No word pointed at it during that collection.")
          .withFix("find where the program kept the pointer, and make that a root")
          .inCollection(missed.collection());
    }
    if (loss.stored() != 0) {
      events.add(new Event("stored", "", tracker.frameAt(loss.stored())));
    }
    String it =
        lost.equals(dead)
            ? "it"
            : "an object that leads to it, allocated at " + tracker.lineAt(lost.site) + ",";
    return Finding.of(
            kind,
            loss.cause(),
            events,
            "At that collection the program held " + it + " through " + loss.sentence() + ".")
        .about(loss.subject())
        .withFix(loss.fix())
        .inCollection(missed.collection());
  }

  private Event event(String label, String detail, CallStack stack) {
    return new Event(label, detail, stack.frames(tracker.machine()));
  }

  @Override
  public void overran(Allocation allocation, long address, long length, boolean write) {
    usual.overran(allocation, address, length, write);
  }

  @Override
  public void freedBadly(long address, @Nullable Allocation dead) {
    usual.freedBadly(address, dead);
  }

  @Override
  public void markedUnwritten(long source) {
    usual.markedUnwritten(source);
  }

  @Override
  public void markedNonObject(long value, @Nullable Allocation from) {
    usual.markedNonObject(value, from);
  }

  @Override
  public void compared(Allocation.OldAddress old, boolean inTable) {
    usual.compared(old, inTable);
  }

  @Override
  public void lookedUp(Allocation key, KeyedStore store) {
    usual.lookedUp(key, store);
  }
}
