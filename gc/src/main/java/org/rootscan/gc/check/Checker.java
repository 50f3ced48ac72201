package org.rootscan.gc.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.RuntimeFault;
import org.rootscan.gc.runtime.Session;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Stop;

/** Runs one program on one machine under one collector, with its origins tracked. */
public final class Checker {
  /**
   * What one ordeal showed.
   *
   * @param stop how the run ended; null if a finding ended it
   * @param machine as the run left it
   * @param followUps further ordeals that this program needs
   */
  public record Result(
      List<Finding> findings,
      Coverage coverage,
      @Nullable Stop stop,
      Machine machine,
      List<Ordeal> followUps) {}

  private final Supplier<Session> sessions;

  /** Each session must be new, and the same as all the others. */
  public Checker(Supplier<Session> sessions) {
    this.sessions = sessions;
  }

  /** The run stops at its first error, since what follows one cannot be trusted. */
  public Result run(Ordeal ordeal) {
    Tracker tracker = tracker(ordeal);
    CollectorListener attached = attach(ordeal, tracker);
    Stop stop = tracker.session.run(tracker);
    List<Finding> findings = new ArrayList<>();
    Finding error = errorIn(stop, tracker, ordeal);
    if (error != null) {
      findings.add(error);
    } else if (ordeal != Ordeal.ORDINARY
        && stop instanceof Fault fault
        && !isOutOfMemory(fault)
        && isInCallback(tracker)) {
      error = forcedFault(fault, tracker);
      findings.add(error);
    }
    if (attached instanceof Warnings warnings) {
      findings.addAll(warnings.findings());
    }
    return new Result(
        findings,
        attached instanceof Adversary adversary ? adversary.coverage() : new Coverage(1, 0, 0, 0),
        error == null ? stop : null,
        tracker.session.machine(),
        attached instanceof Adversary adversary ? adversary.followUps() : List.of());
  }

  /**
   * Why objects survive a collection, counting from 1; null if the program ends before it.
   *
   * @param wanted which survivors to give a path for
   */
  public @Nullable Retention explain(long collection, LongPredicate wanted, int mostSurvivors) {
    Tracker tracker = new Tracker(sessions.get());
    Reachability reachability = new Reachability(tracker);
    List<Retention> found = new ArrayList<>();
    tracker
        .session
        .space()
        .listen(
            new CollectorListener() {
              @Override
              public void collectionStarted(Trigger trigger, boolean major) {
                if (tracker.runtime.books.collections == collection) {
                  found.add(reachability.analyse(wanted, mostSurvivors));
                  throw new Stop.Exit(0);
                }
              }
            });
    tracker.session.run(tracker);
    return found.isEmpty() ? null : found.get(0);
  }

  /**
   * Likewise from inside any runtime function of a tracked run, which cannot be trusted afterwards.
   */
  public static Retention retention(Tracker tracker, LongPredicate wanted, int mostSurvivors) {
    return new Reachability(tracker).analyse(wanted, mostSurvivors);
  }

  /**
   * The machine at the scan that doomed the object which an ordeal's error is about; null if no
   * scan did.
   */
  public @Nullable StackSurvey surveyFatalScan(Ordeal ordeal) {
    Tracker first = replay(ordeal);
    if (!(first.session.run(first) instanceof Misuse misuse) || misuse.known != null) {
      return null;
    }
    Ledger future = first.ledger;
    int doomed = future.isObject(misuse.number) ? misuse.number : future.link(misuse.number);
    if (doomed == 0 || !future.isDead(doomed) || future.fate(doomed) == Ledger.Fate.RECYCLED) {
      return null;
    }
    Tracker second = replay(ordeal);
    List<StackSurvey> found = new ArrayList<>();
    second.runtime.books.witness =
        new Bookkeeper.Witness() {
          @Override
          public void scanned(int scans) {
            if (scans == future.death(doomed)) {
              found.add(StackSurvey.take(second));
              throw new Stop.Exit(0);
            }
          }
        };
    second.session.run(second);
    return found.isEmpty() ? null : found.get(0);
  }

  private @Nullable Finding errorIn(Stop stop, Tracker tracker, Ordeal ordeal) {
    if (stop instanceof Misuse misuse) {
      return Inquest.of(misuse, tracker, () -> replay(ordeal));
    }
    if (stop instanceof Fault fault
        && fault.causeId().equals(RuntimeFault.ALLOCATION_DURING_GC.id())) {
      Cause cause = tracker.runtime.books.releasing != 0 ? Cause.DFREE : Cause.DMARK;
      return new Finding(
          Finding.Kind.ALLOCATION_DURING_GC,
          cause,
          List.of(
              new Finding.Event(
                  "at",
                  "makes an object during collection " + tracker.runtime.books.collections,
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
    return fault.causeId().equals(RuntimeFault.OUT_OF_MEMORY.id());
  }

  /**
   * A fault anywhere else may be a program's own test of when collections happen, so it is only
   * noted.
   */
  private static boolean isInCallback(Tracker tracker) {
    return tracker.session.space().collector().isCollecting()
        || tracker.runtime.books.releasing != 0;
  }

  private static Finding forcedFault(Fault fault, Tracker tracker) {
    return new Finding(
        Finding.Kind.FAULT,
        Cause.DURING_COLLECTION,
        List.of(new Finding.Event("at", fault.explanation(), tracker.backtrace())),
        List.of(
            "An ordinary run does not fault. With collections forced, this one did during"
                + " collection "
                + tracker.runtime.books.collections
                + "."));
  }

  /** Whatever an ordeal attaches may run dmark functions, so a replay must attach the same. */
  private Tracker replay(Ordeal ordeal) {
    Tracker tracker = tracker(ordeal);
    attach(ordeal, tracker);
    return tracker;
  }

  private static CollectorListener attach(Ordeal ordeal, Tracker tracker) {
    return ordeal == Ordeal.ORDINARY ? new Warnings(tracker) : new Adversary(tracker, ordeal);
  }

  private Tracker tracker(Ordeal ordeal) {
    Tracker tracker = new Tracker(sessions.get());
    tracker.strict = true;
    ordeal.configure(tracker.session.space().switches());
    return tracker;
  }
}
