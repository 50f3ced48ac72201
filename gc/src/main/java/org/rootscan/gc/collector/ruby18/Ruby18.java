package org.rootscan.gc.collector.ruby18;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Extent;
import org.rootscan.gc.collector.Finalization;
import org.rootscan.gc.collector.Freelist;
import org.rootscan.gc.collector.GcFlags;
import org.rootscan.gc.collector.LatestCollection;
import org.rootscan.gc.collector.ObjectIds;
import org.rootscan.gc.collector.parts.MallocLimit;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.roots.PointerTest;
import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.machine.Memory;

/**
 * Decides when to collect and when to grow. A collection stops the program from start to end.
 *
 * <p>The protected methods are where a patch such as {@code newlist} joins in.
 */
public class Ruby18 implements Collector, ObjectIds {
  private final Environment environment;
  private final Slots slots;
  private final GcFlags gcFlags;
  private final Freelist freelist;
  private final HeapTable heaps;
  private final Marker marker;
  private final FinalList finalList;
  private final Sweeper sweeper;
  private final MallocLimit mallocLimit;

  private boolean collecting;
  private boolean outOfMemory;
  private long allocated;
  private long freed;
  private long traced;
  private long work;
  private long longestPause;
  private LatestCollection latest = LatestCollection.NONE;

  protected Ruby18(Environment environment) {
    this.environment = environment;
    slots = environment.slots();
    gcFlags = environment.gcFlags();
    freelist = new Freelist(environment);
    heaps = new HeapTable(environment, freelist);
    marker = new Marker(environment, heaps);
    finalList = new FinalList(environment, freelist, heaps);
    sweeper = new Sweeper(environment, heaps, freelist, finalList);
    mallocLimit = new MallocLimit(environment.settings());
  }

  @Override
  public long allocate() {
    if (gcFlags.isStress()) {
      collectByItself(Trigger.STRESS);
    } else if (freelist.isEmpty() && heaps.slots() > 0) {
      collectByItself(Trigger.NEWOBJ);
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
  public final void collect(Trigger trigger) {
    pause(trigger, true, this::markAndSweep);
  }

  private void markAndSweep() {
    count(marker.markFromRoots(), heaps.slots());
    environment.mutator().markedWholeHeap();
    Sweeper.Result swept = sweeper.sweep();
    freed = allocated - swept.live();
    mallocLimit.afterSweep(swept.live(), swept.free());
    afterMajor();
    outOfMemory = swept.needsHeap() && !heaps.addHeap();
  }

  /** Does a collection's work, unless none may start. */
  protected final void pause(Trigger trigger, boolean major, Runnable collection) {
    if (gcFlags.isDisabled() || collecting) {
      return;
    }
    long workBefore = work;
    environment.listener().collectionStarted(trigger, major);
    latest = LatestCollection.atOnce(trigger, major, finalList.hasStubs());
    collecting = true;
    outOfMemory = false;
    collection.run();
    collecting = false;
    longestPause = Math.max(longestPause, work - workBefore);
    environment.listener().collectionFinished(census());
    if (outOfMemory) {
      throw environment.mutator().outOfMemory();
    }
  }

  /** A collection that the program did not ask for. */
  protected void collectByItself(Trigger trigger) {
    collect(trigger);
  }

  /** Called when the whole heap has been swept. */
  protected void afterMajor() {}

  /** Frees one dead object, as the sweep would. */
  protected final void sweepOne(long object) {
    sweeper.reclaim(object, slots.flags(object));
    freed++;
  }

  /** Whether a sweep that left the heap so would add to it. */
  protected final boolean isShortOfSlots() {
    return freelist.isEmpty() || heaps.slots() - (allocated - freed) < sweeper.freeMin();
  }

  protected final void count(long marked, long swept) {
    traced += marked;
    work += marked + swept;
  }

  @Override
  public boolean isCollecting() {
    return collecting;
  }

  @Override
  public void beforeMalloc(long bytes) {
    if (gcFlags.isStress()) {
      collectByItself(Trigger.STRESS);
    } else if (mallocLimit.wouldBePassedBy(bytes)) {
      collectByItself(Trigger.MALLOC);
    }
  }

  /** A realloc is never compared with the limit. */
  @Override
  public void beforeRealloc() {
    if (gcFlags.isStress()) {
      collectByItself(Trigger.STRESS);
    }
  }

  @Override
  public void accountMalloc(long requested, long change) {
    mallocLimit.add(requested);
  }

  @Override
  public final PointerTest pointerTest() {
    return heaps;
  }

  @Override
  public boolean recycles() {
    return true;
  }

  /** It frees no buffer and runs no dfree or finalizer. */
  @Override
  public void recycle(long object) {
    if (!collecting) {
      environment.hooks().probe().objectRecycled(object);
      freelist.push(object);
      freed++;
    }
  }

  @Override
  public long objectAfter(long object) {
    long slot = heaps.slotAfter(object);
    while (slot != 0 && (slots.flags(slot) & Flags.TYPE) == 0) {
      slot = heaps.slotAfter(slot);
    }
    return slot;
  }

  @Override
  public List<Extent> pages() {
    return heaps.heaps().stream()
        .map(heap -> new Extent(heap.start(), heap.end()))
        .sorted(Comparator.comparingLong(Extent::start))
        .toList();
  }

  @Override
  public LatestCollection latest() {
    return latest;
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public Finalization finalization() {
    return finalList;
  }

  @Override
  public ObjectIds ids() {
    return this;
  }

  /** An id is half an address, so it is used again when the slot is. */
  @Override
  public long idOf(long object) {
    return Arithmetic.signed(object, environment.memory().spec().unusedBits()) >> 1;
  }

  @Override
  public long slotWith(long id) {
    long slot = (id << 1) & environment.memory().spec().wordMask();
    return heaps.isPointerToHeap(slot) ? slot : 0;
  }

  @Override
  public Census census() {
    Map<String, Long> details = new LinkedHashMap<>();
    details.put(Census.TRACED, traced);
    details.put(Census.LONGEST_PAUSE, longestPause);
    mallocLimit.report(details);
    details.put("markStackOverflows", marker.rescans());
    return new Census(allocated, freed, heaps.slots(), heaps.heaps().size(), details);
  }

  /** The sweep clears marks in a real collection, so here a walk over the heap has to. */
  @Override
  public long markOnly() {
    Memory memory = slots.memory();
    int size = slots.size();
    for (Heap heap : heaps.heaps()) {
      int start = memory.writableWords(heap.start(), (long) heap.slots() * Field.WORDS_IN_SLOT);
      for (int at = start; at < start + heap.slots() * size; at += size) {
        long flags = memory.wordAt(at);
        if ((flags & Flags.MARK) != 0 && flags != Flags.MARK) {
          memory.setWordAt(at, flags & ~Flags.MARK);
        }
      }
    }
    return marker.markFromRoots();
  }

  @Override
  public void verify() {
    new Verifier(environment, heaps, freelist).verify(allocated - freed);
  }
}
