package org.rootscan.gc.bridge;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.force.ForcedCollector;
import org.rootscan.gc.check.force.StressMode;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.heap.CollectorControl;
import org.rootscan.gc.check.retention.LostBlocks;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.run.GuestProcess;
import org.rootscan.gc.run.InspectedProcess;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.machine.Engine;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.MachineFault;

/** One extension, in one Ruby process or a recording of that. It is always tracked and checked. */
public final class GemProcess extends GuestProcess implements InspectedProcess {
  private static final long MEMORY = 768L << 20;

  private final Conversation conversation;
  private final TrackingEngine tracker;
  private final ForcedCollector collector;
  private final LostBlocks lostBlocks;

  /** The flag says whether objects may move. */
  public GemProcess(Image image, MachineSpec spec, Connection connection, boolean compacts) {
    super(image, roomy(spec), BridgeLibrary.exports(Set.of()), Console.silent(), List.of("ruby"));
    conversation = new Conversation(libc(), connection, compacts);
    tracker = new TrackingEngine(this);
    tracker.shadow().setStoreListener(conversation::stored);
    collector = new ForcedCollector(tracker, StressMode.PROMPT, true);
    lostBlocks = new LostBlocks(tracker);
    collector.alsoTell(lostBlocks);
  }

  /** Memory is taken only as it is needed, and a gem's tests expect plenty. */
  private static MachineSpec roomy(MachineSpec spec) {
    return spec.name().contains("memory=") ? spec : spec.withMemory(MEMORY);
  }

  @Override
  public CheckedHeap checkedHeap() {
    return conversation.heap();
  }

  @Override
  public CollectorControl collectorControl() {
    return conversation.heap().control();
  }

  @Override
  public void atCollection(Runnable action) {
    collector.atStart(action);
  }

  @Override
  public boolean isCollecting() {
    return tracker.collector().isCollecting();
  }

  @Override
  public @Nullable String typeAt(long word) {
    CheckedHeap heap = checkedHeap();
    return !heap.pointerTest().isPointerToHeap(word)
        ? null
        : heap.isLive(word) ? heap.kindOf(word).typeName() : "a free slot";
  }

  @Override
  public TrackingEngine tracker() {
    return tracker;
  }

  public ForcedCollector collector() {
    return collector;
  }

  /** Has the run end once so many instructions are done. Another thread may call it. */
  public void stopAt(long steps) {
    machine().cpu().stepLimit = steps;
  }

  /** How often Ruby has called the extension. */
  public long calls() {
    return conversation.entries();
  }

  /**
   * Runs the tracker, or a part of it. A fault is reported and raised in Ruby, and the run goes on.
   */
  @Override
  public Engine surviving(Engine engine) {
    return () -> {
      while (true) {
        try {
          engine.run();
          return;
        } catch (Fault fault) {
          if (libc().calls().waiting() > 0) {
            throw fault;
          }
          // Ruby turns an overflow into an exception too.
          if (!fault.is(MachineFault.STACK_OVERFLOW)) {
            collector.crashed(fault);
          }
          if (!conversation.recover(fault)) {
            throw fault;
          }
          tracker.hostCalls().abandon();
        }
      }
    };
  }

  /** Call this once the run has ended. Leaks are known only if Ruby came to its end. */
  public List<Finding> findings() {
    return Stream.concat(
            collector.findings().stream(),
            conversation.hasExited() ? lostBlocks.findings().stream() : Stream.empty())
        .map(Finding::withoutRuntimeDetail)
        .toList();
  }

  @Override
  protected void start() {
    conversation.open();
    link(conversation);
  }
}
