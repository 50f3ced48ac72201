package org.rootscan.tools.replay;

import java.io.OutputStream;
import org.rootscan.gc.check.track.AllocationSites;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.report.HeapDump;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Stop;

/**
 * Dumps the heap that a program ends with. Dumping runs dmark functions, so it is done in a second
 * run.
 */
public final class FinalHeap implements CollectorListener {
  private final RubyProcess first;
  private Moment latestCollection = Moment.after(0);
  private long collections;

  /** Watches the first run, which has not started. */
  public FinalHeap(RubyProcess first) {
    this.first = first;
    first.space().listen(this);
  }

  @Override
  public void collectionStarted(Trigger trigger, boolean major) {
    latestCollection = new Moment(first.machine().cpu().steps, ++collections);
  }

  /**
   * Writes the heap as it was before the finalizers ran. If the program never got so far, it is
   * that before its last instruction, or before the collection that it stopped in.
   *
   * @param second a new process, the same as the first
   */
  public void write(RubyProcess second, EngineChoice engine, OutputStream out) {
    boolean[] written = {false};
    AllocationSites sites = new AllocationSites(second);
    Runnable dump =
        () -> {
          new HeapDump(second, sites).write(out);
          written[0] = true;
          throw new Stop.Exit(0);
        };
    try (Execution run = Execution.of(second, engine)) {
      sites.atEnd(() -> run.runToolCode(dump));
      run.advanceTo(
          first.space().collector().isCollecting()
              ? latestCollection
              : Moment.after(first.machine().cpu().steps - (first.hasShutDown() ? -1 : 1)));
      run.inRuntime(dump);
      if (!written[0]) {
        throw new UsageException(
            "cannot dump the heap: "
                + (run.ending() instanceof Fault fault
                    ? fault.explanation()
                    : run.ending() instanceof Stop.StepLimit
                        ? "its dmark functions passed the step limit"
                        : "the program did not start"));
      }
    }
  }
}
