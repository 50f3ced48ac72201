package org.rootscan.gc.collector.ruby18;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Switches;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.roots.PointerTest;

/** Decides when to collect and when to grow. A collection stops the program from start to end. */
final class Ruby18 implements Collector {
  private final Environment environment;
  private final Slots slots;
  private final Switches switches;
  private final Freelist freelist;
  private final HeapTable heaps;
  private final Marker marker;
  private final Sweeper sweeper;
  private final MallocLimit mallocLimit;
  private boolean collecting;
  private long allocated;

  Ruby18(Environment environment) {
    this.environment = environment;
    slots = environment.slots();
    switches = environment.switches();
    freelist = new Freelist(slots);
    heaps = new HeapTable(environment, freelist);
    marker = new Marker(environment, heaps);
    sweeper = new Sweeper(environment, heaps, freelist);
    mallocLimit = new MallocLimit(environment.settings().number(Ruby18Type.MALLOC_LIMIT));
  }

  @Override
  public long allocate() {
    if (switches.isStress()) {
      collect(Trigger.STRESS);
    } else if (freelist.isEmpty() && heaps.slots() > 0) {
      collect(Trigger.NEWOBJ);
    }
    if (freelist.isEmpty() && !heaps.addHeap()) {
      throw environment.mutator().outOfMemory();
    }
    long slot = freelist.pop();
    slots.clear(slot);
    allocated++;
    return slot;
  }

  @Override
  public void collect(Trigger trigger) {
    if (switches.isDisabled() || collecting) {
      return;
    }
    environment.listener().collectionStarted(trigger, true);
    collecting = true;
    marker.markFromRoots();
    Sweeper.Result swept = sweeper.sweep();
    mallocLimit.afterSweep(swept.live(), swept.free());
    boolean starved = swept.needsHeap() && !heaps.addHeap();
    collecting = false;
    environment.listener().collectionFinished(census());
    if (starved) {
      throw environment.mutator().outOfMemory();
    }
  }

  @Override
  public boolean isCollecting() {
    return collecting;
  }

  @Override
  public void beforeMalloc(long bytes) {
    if (switches.isStress()) {
      collect(Trigger.STRESS);
    } else if (mallocLimit.wouldBePassedBy(bytes)) {
      collect(Trigger.MALLOC);
    }
  }

  /** A realloc is never compared with the limit. */
  @Override
  public void beforeRealloc() {
    if (switches.isStress()) {
      collect(Trigger.STRESS);
    }
  }

  @Override
  public void accountMalloc(long requested, long change) {
    mallocLimit.add(requested);
  }

  @Override
  public PointerTest pointerTest() {
    return heaps;
  }

  @Override
  public void forEachObject(LongConsumer action) {
    heaps.forEachSlot(
        slot -> {
          if ((slots.flags(slot) & Flags.TYPE) != 0) {
            action.accept(slot);
          }
        });
  }

  @Override
  public Census census() {
    Map<String, Long> details = new LinkedHashMap<>();
    details.put("mallocIncrease", mallocLimit.increase());
    details.put("mallocLimit", mallocLimit.limit());
    details.put("markStackOverflows", marker.rescans());
    return new Census(allocated, sweeper.reclaimed(), heaps.slots(), heaps.heaps().size(), details);
  }

  /** The sweep clears marks in a real collection, so here a walk over the heap has to. */
  @Override
  public long markOnly() {
    heaps.forEachSlot(slot -> slots.removeFlags(slot, Flags.MARK));
    return marker.markFromRoots();
  }

  @Override
  public void verify() {
    new Verifier(environment, heaps, freelist).verify(census().live());
  }
}
