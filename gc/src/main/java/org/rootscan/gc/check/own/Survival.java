package org.rootscan.gc.check.own;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rootscan.gc.check.retention.Retention;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.event.RootSource;

/** Why each object has survived the collection that has just ended. */
public final class Survival {
  private static final int LONGEST_PATH = 8;

  private final OwnCollector collector;
  private final TrackingEngine tracker;
  private final Scan scan;
  private final Trace trace;
  private final List<Retention.FalseRoot> falseRoots = new ArrayList<>();
  private final Set<Allocation.Own> accidental = new LinkedHashSet<>();

  public Survival(OwnCollector collector) {
    this.collector = collector;
    tracker = collector.tracker();
    scan = collector.scan();
    Map<Allocation, List<Reference>> edges = Trace.edgesOf(scan);
    trace =
        new Trace(edges, each -> each.accident() == null && !each.target().isStale())
            .fromRoots(scan);
    collector.moved().forEach(trace::keep);
    collector.objects().stream()
        .filter(object -> object.lasting || (scan.minor && object.promoted))
        .forEach(trace::keep);
    List<Reference> accidents =
        scan.references.stream()
            .filter(
                each ->
                    each.accident() != null
                        && !each.target().isStale()
                        && Lifetimes.isHonoured(scan, each)
                        && (each.within() == null || !each.within().isStale())
                        && !trace.has(each.target()))
            .toList();
    Map<Reference, List<Allocation.Own>> retained = new LinkedHashMap<>();
    accidents.forEach(word -> retained.put(word, trace.from(List.of(word))));
    retained.values().forEach(accidental::addAll);
    // What a word keeps alone is what it leads to when it is followed first, and also when it is
    // followed last.
    Trace backward =
        new Trace(edges, each -> each.accident() == null && accidental.contains(each.target()));
    for (int i = accidents.size() - 1; i >= 0; i--) {
      Reference word = accidents.get(i);
      Set<Allocation.Own> last = new HashSet<>(backward.from(List.of(word)));
      List<Allocation.Own> objects = requireNonNull(retained.get(word));
      if (!objects.isEmpty()) {
        falseRoots.add(
            0,
            new Retention.FalseRoot(
                requireNonNull(word.accident()),
                word.source(),
                word.address(),
                placeOf(word),
                tracker.frameAt(word.writer()),
                info(word.target()),
                objects.size(),
                bytes(objects),
                objects.stream().filter(last::contains).count()));
      }
    }
    falseRoots.sort(Comparator.comparingLong(root -> -root.objects()));
  }

  public boolean isAccidental(Allocation.Own object) {
    return accidental.contains(object);
  }

  Set<Long> accidentalAddresses() {
    return accidental.stream().map(object -> object.address).collect(Collectors.toSet());
  }

  /** Whether the collection read a word that leads to an object. */
  boolean isReached(Allocation.Own object) {
    return trace.has(object);
  }

  public Retention retention(LongPredicate wanted, int mostSurvivors) {
    List<Allocation.Own> all = collector.objects();
    List<Allocation.Own> listed =
        all.stream()
            .filter(object -> wanted.test(object.address))
            .sorted(
                Comparator.comparing((Allocation.Own object) -> !isAccidental(object))
                    .thenComparingLong(object -> object.serial))
            .toList();
    return new Retention(
        scan.number,
        scan.call.stack().frames(tracker.machine()),
        all.size(),
        accidental.size(),
        bytes(accidental),
        falseRoots,
        listed.stream().limit(mostSurvivors).map(this::survivor).toList(),
        Math.max(0, listed.size() - mostSurvivors));
  }

  private Retention.Survivor survivor(Allocation.Own object) {
    Deque<Allocation.Own> path = new ArrayDeque<>(List.of(object));
    Reference word = trace.via(object);
    while (word != null && word.within() != null && word.accident() == null) {
      path.addFirst(word.within());
      word = trace.via(word.within());
    }
    List<Allocation.Own> whole = List.copyOf(path);
    Stream<Allocation.Own> shown =
        whole.size() <= LONGEST_PATH
            ? whole.stream()
            : Stream.concat(
                whole.stream().limit(LONGEST_PATH / 2),
                whole.stream().skip(whole.size() - LONGEST_PATH / 2));
    return new Retention.Survivor(
        word == null ? "the collector's own choice" : placeOf(word),
        isAccidental(object),
        shown.map(this::info).toList(),
        whole.size());
  }

  /** The collector's own frames have gone by now. */
  private String placeOf(Reference word) {
    if (word.within() != null) {
      return "byte " + (word.address() - word.within().address) + " of an object";
    }
    boolean onStack = word.source() == RootSource.STACK || word.source() == RootSource.SHIFTED;
    boolean newer =
        tracker.machine().spec().stackGrowsUp()
            ? word.address() >= scan.call.sp()
            : word.address() < scan.call.sp();
    String place =
        onStack && newer
            ? "a word in the collector's own frames"
            : Losses.placeOf(tracker, word.source(), word.address());
    return word.accident() == null ? tracker.named(place, word.writer()) : place;
  }

  private Retention.ObjectInfo info(Allocation.Own object) {
    return new Retention.ObjectInfo(object.address, "object", tracker.lineAt(object.site));
  }

  private static long bytes(Collection<Allocation.Own> objects) {
    return objects.stream().mapToLong(object -> object.size).sum();
  }
}
