package org.rootscan.tools.debugger;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.rootscan.gc.check.Checker;
import org.rootscan.gc.check.retention.Retention;
import org.rootscan.gc.check.stack.ScanSnapshot;
import org.rootscan.gc.check.track.AllocationSites;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.replay.Execution;
import org.rootscan.tools.replay.Timeline;
import org.rootscan.tools.report.HeapDump;
import org.rootscan.tools.report.RetentionReport;
import org.rootscan.tools.report.StackReport;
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
      RubyProcess process = timeline.current().process();
      return ObjectType.ofSpecial(value).title()
          + (Values.isFixnum(value) ? " " + process.types().numbers().fixnumValue(value) : "")
          + ", which has no slot\n";
    }
    requireObject(value);
    List<HeapDump> dump = new ArrayList<>();
    Json line =
        timeline.askCopy(
            process -> {
              dump.add(new HeapDump(process, new AllocationSites(process)));
              return Execution.of(process, engine);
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
    return StackReport.render(tracked(ScanSnapshot::take), style);
  }

  private <T> T tracked(Function<TrackingEngine, T> question) {
    List<TrackingEngine> tracker = new ArrayList<>();
    return timeline.askCopy(
        process -> {
          tracker.add(new TrackingEngine(process));
          return new Execution(process, tracker.get(0), tracker.get(0)::step);
        },
        () -> question.apply(tracker.get(0)),
        interrupted);
  }

  private void requireObject(long value) {
    ObjectSpace space = timeline.current().process().space();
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
