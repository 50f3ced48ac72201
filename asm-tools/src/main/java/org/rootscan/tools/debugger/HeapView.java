package org.rootscan.tools.debugger;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.rootscan.gc.check.HeapChecker;
import org.rootscan.gc.check.own.Observation;
import org.rootscan.gc.check.own.OwnCollector;
import org.rootscan.gc.check.retention.Retention;
import org.rootscan.gc.check.stack.ScanSnapshot;
import org.rootscan.gc.check.track.Allocation;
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
    OwnCollector own = timeline.current().process().own();
    if (own != null) {
      Allocation object = ownObject(own, value);
      return new Json()
          .put("address", Quantity.hex(object.address))
          .put("size", object.size)
          .put("made", own.tracker().lineAt(object.site))
          .renderAsTable();
    }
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
    OwnCollector own = timeline.current().process().own();
    Retention retention;
    if (own != null) {
      long start = ownObject(own, object).address;
      retention = observed(own, seen -> seen.survival().retention(each -> each == start, 1));
    } else {
      requireObject(object);
      retention = tracked(tracker -> HeapChecker.retention(tracker, each -> each == object, 1));
    }
    if (retention.survivors().isEmpty()) {
      return "No root leads to it: a full collection now would free it.\n";
    }
    return RetentionReport.renderPath(retention, style);
  }

  String stack() {
    OwnCollector own = timeline.current().process().own();
    return StackReport.render(
        own != null ? observed(own, Observation::snapshot) : tracked(ScanSnapshot::take), style);
  }

  /** Only the program's collector knows what it scans, so a copy of the run collects. */
  private <T> T observed(OwnCollector own, Function<Observation, T> question) {
    if (timeline.current().now().collection() == 0 && own.functions().force() == 0) {
      throw new UsageException(
          "with no force=, this is known only as a collection starts; try 'break collection'");
    }
    List<RubyProcess> copy = new ArrayList<>();
    return timeline.askCopy(
        process -> {
          copy.add(process);
          return Execution.of(process, engine);
        },
        () -> question.apply(Observation.now(requireNonNull(copy.get(0).own()))),
        interrupted);
  }

  private static Allocation ownObject(OwnCollector own, long address) {
    Allocation object = own.objectAt(address);
    if (object == null) {
      throw new UsageException(Quantity.hex(address) + " is in no live object");
    }
    return object;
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
