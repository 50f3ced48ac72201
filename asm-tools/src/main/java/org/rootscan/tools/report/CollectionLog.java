package org.rootscan.tools.report;

import java.util.List;
import java.util.function.Consumer;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.event.Trigger;
import org.rootscan.tools.format.Table;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.Machine;

/**
 * What {@code run --log-gc} prints: why each collection started, what it scanned, and what it left.
 */
public final class CollectionLog implements CollectorListener {
  private final Machine machine;
  private final Consumer<String> out;
  private long number;
  private long freedBefore;
  private String range = "";

  public CollectionLog(Machine machine, Consumer<String> out) {
    this.machine = machine;
    this.out = out;
  }

  @Override
  public void collectionStarted(Trigger trigger, boolean major) {
    List<Frame> frames = Backtrace.of(machine, 2);
    SourcePosition caller = frames.get(frames.size() - 1).position();
    out.accept(
        "gc "
            + ++number
            + (major ? ": major, " : ": minor, ")
            + trigger.id()
            + ", in "
            + frames.get(0).function()
            + (caller == null ? "" : " at " + caller)
            + "\n");
  }

  @Override
  public void scanningRange(RootSource source, long from, long to) {
    range = " in " + Quantity.hex(from) + ".." + Quantity.hex(to);
  }

  @Override
  public void rootsScanned(RootSource source, long words, long pointers) {
    if (words > 0 && source.isConservative()) {
      out.accept(
          "  "
              + source.id()
              + ": "
              + Table.count(pointers, "pointer")
              + " among "
              + Table.count(words, "word")
              + range
              + "\n");
    }
    range = "";
  }

  @Override
  public void collectionFinished(Census census) {
    out.accept(
        "  freed "
            + Table.count(census.freed() - freedBefore)
            + "; "
            + Table.count(census.live())
            + " live of "
            + Table.count(census.slots(), "slot")
            + " in "
            + Table.count(census.pages(), "page")
            + "\n");
    freedBefore = census.freed();
  }
}
