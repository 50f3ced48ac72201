package org.rootscan.tools.page;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.StackSurvey;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.HeapProbe;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.runtime.Session;
import org.rootscan.tools.report.Json;

/**
 * Watches a replay without changing it, for the timeline and for the heap after chosen collections.
 */
final class Recorder implements CollectorListener, HeapProbe {
  private final Session session;
  private final Set<Long> chosen;
  private final Map<Long, StackSurvey> surveys;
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

  private @Nullable StackSurvey survey;

  /** The timeline has the chosen collections, and one in every stride. */
  Recorder(
      Session session,
      Set<Long> chosen,
      Map<Long, StackSurvey> surveys,
      int mostCells,
      long stride) {
    this.session = session;
    this.chosen = chosen;
    this.surveys = surveys;
    this.mostCells = mostCells;
    this.stride = stride;
    session.space().listen(this);
    session.space().switches().setProbe(this);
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
    long steps = session.machine().cpu().steps;
    Census census = session.space().collector().census();
    open =
        new Json()
            .put("number", number)
            .put("trigger", trigger.id())
            .put("major", major)
            .put("steps", steps)
            .put("liveBefore", census.live())
            .put("slotsBefore", census.slots());
    // A survey counts in the statistics, which a program can read. One from a replay that went
    // another way is dropped.
    StackSurvey taken = surveys.get(number);
    survey = taken != null && taken.steps() == steps ? taken : null;
    accidental = new HashSet<>(survey == null ? Set.of() : survey.keptByAccident());
    moved.clear();
    madeSince.clear();
    slotsBefore.clear();
    if (chosen.contains(number)) {
      session.space().collector().forEachObject(this::noteSlot);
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
    long slot = session.space().slots().addressOf(object);
    if (slot != object) {
      slotsBefore.put(object, slot);
    }
  }

  /** An object behind a handle moves without its VALUE changing, so no probe hears of it. */
  private boolean hasMoved(long object) {
    Long before = slotsBefore.isEmpty() ? null : slotsBefore.get(object);
    return before != null
        ? before != session.space().slots().addressOf(object)
        : !moved.isEmpty() && moved.contains(object);
  }

  private int slotNumber(long object) {
    Slots slots = session.space().slots();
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
    Census census = session.space().collector().census();
    timeline.add(
        point
            .put("finished", finished)
            .put("endSteps", session.machine().cpu().steps)
            .put("live", census.live())
            .put("survivors", Math.max(0, liveBefore - (census.freed() - freedBefore)))
            .put("slots", census.slots()));
    if (chosen.contains(number)) {
      Json heap =
          new HeapMap(session.space(), mostCells)
              .draw(
                  object -> madeSince.get(slotNumber(object)),
                  this::hasMoved,
                  object -> !accidental.isEmpty() && accidental.contains(object));
      collections.put(
          number,
          new Json()
              .putAll(point)
              .put("heap", heap)
              .put("stack", survey == null ? null : StackJson.of(survey)));
    }
  }
}
