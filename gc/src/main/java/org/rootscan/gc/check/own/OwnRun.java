package org.rootscan.gc.check.own;

import java.util.List;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.force.Coverage;
import org.rootscan.vm.machine.Stop;

/** One checked run of a program under its own collector. */
public final class OwnRun {
  private final OwnCollector collector;
  private final OwnReporter reporter;

  /**
   * Attaches itself to a collector whose process has not started. The flag has luck removed and
   * collections forced.
   */
  public OwnRun(OwnCollector collector, boolean forced) {
    this.collector = collector;
    reporter = new OwnReporter(collector, !forced);
    collector.check(reporter);
    collector.force(forced ? OwnCollector.Forcing.SAMPLED : OwnCollector.Forcing.NOWHERE);
    collector.context.removesLuck = forced;
    collector.tracker().process().libc().heap().setQuarantines(forced);
  }

  public List<Finding> findings(Stop stop) {
    return reporter.findings(stop);
  }

  public Coverage coverage() {
    return collector.coverage();
  }

  /** What the collector and its finalizers print depends on when it runs. */
  public boolean isInCollector() {
    return collector.isAtWork();
  }

  /**
   * Whether the program has read something that a collection wrote or returned, such as a count.
   */
  public boolean readsFigures() {
    return collector.readsFigures;
  }
}
