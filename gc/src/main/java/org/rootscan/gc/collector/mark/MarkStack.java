package org.rootscan.gc.collector.mark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.heap.ObjectGraph;

/**
 * The objects that are marked and not yet scanned, and the fast way to scan them.
 *
 * <p>Draining goes in rounds. The loops mark all that they can reach, in any order and on any
 * thread. What they deferred is then scanned by the collector, on its own thread and in the order
 * of addresses. So dmark functions run, and faults happen, in the same order every time.
 */
public final class MarkStack {

  private final SlotStates states;

  private final List<MarkLoop> loops = new ArrayList<>();
  private final MarkLoop first;

  public MarkStack(Environment environment, SlotStates states, MarkRule rule, int threads) {
    this.states = states;

    LoopConstants constants = LoopConstants.of(environment, states, rule, threads > 1);
    for (int i = 0; i < threads; i++) {
      loops.add(constants.newLoop(environment, states));
    }
    first = loops.get(0);
  }

  public boolean isEmpty() {
    return first.objects.isEmpty();
  }

  /** Adds an object, whose state must be as it is to be scanned. */
  public void push(long object) {
    first.objects.push((int) (object - states.origin) | (states.of(object) & SlotStates.OLD));
  }

  public long pop() {
    return objectOf(first.objects.pop());
  }

  /**
   * How many scans all drains have made. With several threads, or a rule that scans again, that
   * depends on timing.
   */
  public long scanned() {
    return first.scanned;
  }

  /**
   * Scans until the stack is empty.
   *
   * @param scanSlowly traces an object through the {@link ObjectGraph}, and pushes what that marks
   * @param pin is given the objects that must not move; null if nothing will
   */
  public void drain(LongConsumer scanSlowly, @Nullable LongConsumer pin) {

    for (MarkLoop loop : loops) {
      loop.pinning = pin != null;
    }
    for (MarkLoop loop : loops) {
      loop.leafClass = 0;
    }
    while (!isEmpty()) {
      WorkStealing.drain(loops);
      for (MarkLoop loop : loops) {
        while (pin != null && !loop.pins.isEmpty()) {
          pin.accept(objectOf(loop.pins.pop()));
        }
        while (!loop.equals(first) && !loop.deferred.isEmpty()) {
          first.deferred.push(loop.deferred.pop());
        }
      }
      scanDeferred(scanSlowly);
    }
  }

  private void scanDeferred(LongConsumer scanSlowly) {
    int[] entries = first.deferred.items;
    int count = first.deferred.size;
    first.deferred.size = 0;
    Arrays.sort(entries, 0, count);
    for (int i = 0; i < count; i++) {
      if (i == 0 || objectOf(entries[i]) != objectOf(entries[i - 1])) {
        scanSlowly.accept(objectOf(entries[i]));
      }
    }
  }

  private long objectOf(int entry) {
    return states.origin + (entry & ~SlotStates.OLD);
  }
}
