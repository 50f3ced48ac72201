package org.rootscan.tools.html;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.stack.ScanSnapshot;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.HeapProbe;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.format.Json;

/**
 * Watches a replay without changing it, for the timeline and for the heap after chosen collections.
 */
final class Recorder implements CollectorListener, HeapProbe {
  private final RubyProcess process;
  private final Set<Long> chosen;
  private final Map<Long, ScanSnapshot> snapshots;
  private final int mostCells;
  private final long stride;
  private final List<Json> timeline = new ArrayList<>();
  private final Map<Long, Json> collections = new HashMap<>();
  private final Set<Long> moved = new HashSet<>();
  private Set<Long> accidental = new HashSet<>();
  private long number;

  /** Where each object's slot was as the collection started, if its VALUE is not that address. */
  private final Map<Long, Long> slotsBefore = new HashMap<>();

  private long freedBefore;
  private long liveBefore;

  /** The slots that were allocated after the collection started. There may be millions. */
  private final BitSet madeSince = new BitSet();

  /** The collection in progress, if it is to be recorded. */
  private @Nullable Json open;

  private @Nullable ScanSnapshot snapshot;

  /** The timeline has the chosen collections, and one in every stride. */
  Recorder(
      RubyProcess process,
      Set<Long> chosen,
      Map<Long, ScanSnapshot> snapshots,
      int mostCells,
      long stride) {
    this.process = process;
    this.chosen = chosen;
    this.snapshots = snapshots;
    this.mostCells = mostCells;
    this.stride = stride;
    process.space().listen(this);
    process.space().hooks().setProbe(this);
  }

  List<Json> timeline() {
    return timeline;
  }

  Map<Long, Json> collections() {
    return collections;
  }

  @Override
  public void collectionStarted(Trigger trigger, boolean major) {
    close(false);
    number++;
    if (!chosen.contains(number) && number % stride != 0) {
      return;
    }
    long steps = process.machine().cpu().steps;
    Census census = process.space().collector().census();
    open =
        new Json()
            .put("number", number)
            .put("trigger", trigger.id())
            .put("major", major)
            .put("steps", steps)
            .put("liveBefore", census.live())
            .put("slotsBefore", census.slots());
    // A snapshot counts in the statistics, which a program can read. One from a replay that went
    // another way is dropped.
    ScanSnapshot taken = snapshots.get(number);
    snapshot = taken != null && taken.steps() == steps ? taken : null;
    accidental = new HashSet<>(snapshot == null ? Set.of() : snapshot.keptByFalseRoots());
    moved.clear();
    madeSince.clear();
    slotsBefore.clear();
    if (chosen.contains(number)) {
      process.space().collector().forEachObject(this::noteSlot);
    }
    freedBefore = census.freed();
    liveBefore = census.live();
  }

  @Override
  public void objectMade(long object) {
    if (open != null) {
      madeSince.set(slotNumber(object));
      slotsBefore.remove(object);
    }
  }

  private void noteSlot(long object) {
    long slot = process.space().slots().addressOf(object);
    if (slot != object) {
      slotsBefore.put(object, slot);
    }
  }

  /** An object behind a handle moves without its VALUE changing, so no probe hears of it. */
  private boolean hasMoved(long object) {
    Long before = slotsBefore.isEmpty() ? null : slotsBefore.get(object);
    return before != null
        ? before != process.space().slots().addressOf(object)
        : !moved.isEmpty() && moved.contains(object);
  }

  private int slotNumber(long object) {
    Slots slots = process.space().slots();
    return (int) ((slots.addressOf(object) - slots.memory().base()) / slots.size());
  }

  @Override
  public void objectMoved(long from, long to) {
    if (open != null) {
      moved.add(to);
      if (accidental.remove(from)) {
        accidental.add(to);
      }
    }
  }

  @Override
  public void objectSlid(long object) {
    objectMoved(object, object);
  }

  @Override
  public void collectionFinished(Census census) {
    close(true);
  }

  @Override
  public void ending() {
    close(false);
  }

  /** Records the collection in progress. One that sweeps lazily may not have finished. */
  void close(boolean finished) {
    Json point = open;
    if (point == null) {
      return;
    }
    open = null;
    Census census = process.space().collector().census();
    timeline.add(
        point
            .put("finished", finished)
            .put("endSteps", process.machine().cpu().steps)
            .put("live", census.live())
            .put("survivors", Math.max(0, liveBefore - (census.freed() - freedBefore)))
            .put("slots", census.slots()));
    if (chosen.contains(number)) {
      Json heap =
          new HeapMap(process.space(), mostCells)
              .draw(
                  object -> madeSince.get(slotNumber(object)),
                  this::hasMoved,
                  object -> !accidental.isEmpty() && accidental.contains(object));
      collections.put(
          number,
          new Json()
              .putAll(point)
              .put("heap", heap)
              .put("stack", snapshot == null ? null : StackJson.of(snapshot)));
    }
  }
}
