package org.rootscan.tools.debugger;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.bridge.GemProcess;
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

  HeapView(Timeline timeline, BooleanSupplier interrupted, Style style) {
    this.timeline = timeline;
    engine = timeline.engine();
    this.interrupted = interrupted;
    this.style = style;
  }

  String inspect(long value) {
    OwnCollector own = own();
    TrackingEngine tracker = timeline.current().process().tracker();
    if (tracker != null) {
      Allocation object = own != null ? ownObject(own, value) : mirror(tracker, value);
      return new Json()
          .put("address", Quantity.hex(object.address))
          .put(
              own != null ? "size" : "type",
              own != null ? object.size : object.objectKind.typeName())
          .put("made", tracker.lineAt(object.site))
          .renderAsTable();
    }
    if (Values.isSpecial(value)) {
      RubyProcess process = (RubyProcess) timeline.current().process();
      return ObjectType.ofSpecial(value).title()
          + (Values.isFixnum(value) ? " " + process.types().numbers().fixnumValue(value) : "")
          + ", which has no slot\n";
    }
    requireObject(value);
    List<HeapDump> dump = new ArrayList<>();
    Json line =
        timeline.askCopy(
            process -> {
              RubyProcess ruby = (RubyProcess) process;
              dump.add(new HeapDump(ruby, new AllocationSites(ruby)));
              return Execution.of(process, engine);
            },
            () -> dump.get(0).describe(value),
            interrupted);
    return line.renderAsTable();
  }

  String why(long object) {
    OwnCollector own = own();
    Retention retention;
    if (own != null) {
      long start = ownObject(own, object).address;
      retention = observed(own, seen -> seen.survival().retention(each -> each == start, 1));
    } else {
      requireObject(object);
      retention = tracked(tracker -> HeapChecker.retention(tracker, each -> each == object, 1));
    }
    if (retention.survivors().isEmpty()) {
      return timeline.current().process() instanceof GemProcess
          ? "No root of the extension's leads to it: it lives only if Ruby holds it.\n"
          : "No root leads to it: a full collection now would free it.\n";
    }
    return RetentionReport.renderPath(retention, style);
  }

  String stack() {
    OwnCollector own = own();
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
          copy.add((RubyProcess) process);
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
          TrackingEngine own = process.tracker();
          tracker.add(own != null ? own : new TrackingEngine(process));
          return own != null
              ? Execution.of(process, engine)
              : new Execution(process, tracker.get(0), tracker.get(0)::step);
        },
        () -> question.apply(tracker.get(0)),
        interrupted);
  }

  private @Nullable OwnCollector own() {
    return timeline.current().process() instanceof RubyProcess ruby ? ruby.own() : null;
  }

  private static Allocation mirror(TrackingEngine tracker, long value) {
    Allocation object = tracker.allocations().liveAt(value);
    if (object == null || !object.isObject()) {
      throw new UsageException(Quantity.hex(value) + " is not a live object");
    }
    return object;
  }

  private void requireObject(long value) {
    if (timeline.current().process() instanceof GemProcess gem) {
      mirror(gem.tracker(), value);
      return;
    }
    ObjectSpace space = ((RubyProcess) timeline.current().process()).space();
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
