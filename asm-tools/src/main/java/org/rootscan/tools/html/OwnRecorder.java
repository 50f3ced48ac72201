package org.rootscan.tools.html;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rootscan.gc.check.own.Observation;
import org.rootscan.gc.check.own.OwnCollector;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.Death;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Trigger;
import org.rootscan.tools.format.Json;
import org.rootscan.vm.machine.Cpu;

/**
 * As {@link Recorder}, for a program's own collector. Its heap map has a slot for each object that
 * there was as the collection began.
 */
final class OwnRecorder implements CollectorListener {
  final List<Json> timeline = new ArrayList<>();
  final Map<Long, Json> collections = new HashMap<>();

  private final OwnCollector collector;
  private final Cpu cpu;
  private final Set<Long> chosen;
  private final int mostCells;
  private final long stride;
  private List<Allocation.Own> before = List.of();
  private Json point = new Json();
  private long number;

  OwnRecorder(OwnCollector collector, Set<Long> chosen, int mostCells, long stride) {
    this.collector = collector;
    this.chosen = chosen;
    this.mostCells = mostCells;
    this.stride = stride;
    cpu = collector.tracker().machine().cpu();
    collector.listen(this);
    Observation.of(collector, chosen::contains, this::draw);
  }

  @Override
  public void collectionStarted(Trigger trigger, boolean major) {
    Census census = collector.census();
    point =
        new Json()
            .put("number", ++number)
            .put("trigger", trigger.id())
            .put("major", major)
            .put("steps", cpu.steps)
            .put("liveBefore", census.live())
            .put("slotsBefore", census.slots());
    before = chosen.contains(number) ? collector.objects() : List.of();
  }

  @Override
  public void collectionFinished(Census census) {
    point
        .put("finished", true)
        .put("endSteps", cpu.steps)
        .put("live", census.live())
        .put("survivors", census.live())
        .put("slots", census.slots());
    if (chosen.contains(number) || number % stride == 0) {
      timeline.add(point);
    }
  }

  private void draw(Observation seen) {
    HeapCells cells = new HeapCells(before.size(), mostCells);
    for (int slot = 0; slot < before.size(); slot++) {
      Allocation.Own object = before.get(slot);
      if (object.death == null) {
        cells.fill(
            slot,
            seen.survival().isAccidental(object)
                ? HeapCells.State.ACCIDENT
                : object.promoted ? HeapCells.State.OLD : HeapCells.State.LIVE);
      } else if (object.death.how() == Death.How.MOVED) {
        cells.fill(slot, HeapCells.State.MOVED);
      }
    }
    collections.put(
        number,
        new Json()
            .putAll(point)
            .put(
                "heap",
                cells.toJson().put("slotSize", 0).put("pageCount", 0).put("pages", List.of()))
            .put("stack", StackJson.of(seen.snapshot())));
  }
}
