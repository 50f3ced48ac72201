package org.rootscan.tools.debugger;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.rootscan.gc.check.AllocationSites;
import org.rootscan.gc.check.Checker;
import org.rootscan.gc.check.Retention;
import org.rootscan.gc.check.StackSurvey;
import org.rootscan.gc.check.Tracker;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.gc.runtime.Session;
import org.rootscan.tools.replay.Execution;
import org.rootscan.tools.replay.Timeline;
import org.rootscan.tools.report.HeapDump;
import org.rootscan.tools.report.Json;
import org.rootscan.tools.report.RetentionReport;
import org.rootscan.tools.report.StackReport;
import org.rootscan.tools.report.Style;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.UsageException;

/**
 * Answers questions about the heap. They run dmark functions, and some follow every value, so each
 * is asked of a copy of the run.
 */
final class HeapView {
  private final Timeline timeline;
  private final EngineChoice engine;
  private final BooleanSupplier interrupted;
  private final Style style;

  HeapView(Timeline timeline, EngineChoice engine, BooleanSupplier interrupted, Style style) {
    this.timeline = timeline;
    this.engine = engine;
    this.interrupted = interrupted;
    this.style = style;
  }

  String inspect(long value) {
    if (Values.isSpecial(value)) {
      Session session = timeline.current().session();
      return ObjectType.ofSpecial(value).title()
          + (Values.isFixnum(value) ? " " + session.world().numbers().fixnumValue(value) : "")
          + ", which has no slot\n";
    }
    requireObject(value);
    List<HeapDump> dump = new ArrayList<>();
    Json line =
        timeline.askCopy(
            session -> {
              dump.add(new HeapDump(session, new AllocationSites(session)));
              return Execution.of(session, engine);
            },
            () -> dump.get(0).describe(value),
            interrupted);
    return line.renderAsTable();
  }

  String why(long object) {
    requireObject(object);
    Retention retention = tracked(tracker -> Checker.retention(tracker, each -> each == object, 1));
    if (retention.survivors().isEmpty()) {
      return "No root leads to it: a full collection now would free it.\n";
    }
    return RetentionReport.renderPath(retention, style);
  }

  String stack() {
    return StackReport.render(tracked(StackSurvey::take), style);
  }

  private <T> T tracked(Function<Tracker, T> question) {
    List<Tracker> tracker = new ArrayList<>();
    return timeline.askCopy(
        session -> {
          tracker.add(new Tracker(session));
          return new Execution(session, tracker.get(0), tracker.get(0)::step);
        },
        () -> question.apply(tracker.get(0)),
        interrupted);
  }

  private void requireObject(long value) {
    ObjectSpace space = timeline.current().session().space();
    if (!space.isLive(value)) {
      throw new UsageException(
          Quantity.hex(value)
              + (space.collector().pointerTest().isPointerToHeap(value)
                  ? " is a free slot; 'watch *"
                      + Quantity.hex(space.slots().addressOf(value))
                      + "' and 'reverse-continue' go back to where it was freed"
                  : " is not an object"));
    }
  }
}
