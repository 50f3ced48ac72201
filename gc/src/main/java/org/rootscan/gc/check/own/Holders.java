package org.rootscan.gc.check.own;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rootscan.gc.check.explain.ProgramWords;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.Death;
import org.rootscan.gc.check.track.Origin;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.vm.isa.Register;

/** Finds the words that still point at what a collection did not reach, and says why it did not. */
final class Holders {
  private static final int MOST_FOR_OBJECT = 16;

  /** A word that was in the machine as the collection began. */
  private record Held(ProgramWords.Word word, Allocation pointee) {}

  private final ScanContext context;
  private final Scan scan;
  private final TrackingEngine tracker;

  private final ProgramWords words;
  private final List<Held> inMachine = new ArrayList<>();

  /** Call this as the collection begins. */
  Holders(ScanContext context, Scan scan) {
    this.context = context;
    this.scan = scan;
    tracker = context.tracker;

    words = new ProgramWords(tracker);
    for (ProgramWords.Word word : words.inMachine()) {
      if (!word.isRegister() || word.address() >= Register.L0) {
        inMachine.add(new Held(word, tracker.allocations().get(word.origin())));
      }
    }
  }

  /**
   * Call this as it ends. An object that only other suspects point at is given one of them as its
   * owner.
   */
  Map<Allocation, List<Loss>> of(Set<Allocation> suspects) {
    Map<Allocation, List<Loss>> losses = new HashMap<>();
    if (suspects.isEmpty()) {
      return losses;
    }
    Map<Allocation, List<Reference>> seen =
        scan.references.stream()
            .filter(each -> each.accident() == null && suspects.contains(each.target()))
            .collect(Collectors.groupingBy(Reference::target));
    suspects.forEach(suspect -> suspect.owner = null);
    List<Held> all = new ArrayList<>(inMachine);
    all.removeIf(
        held ->
            hasMoved(held.pointee())
                && !held.word().isRegister()
                && Origin.number(tracker.shadow().wordAt(held.word().address()))
                    != held.pointee().number());
    Stream.concat(words.inGlobals().stream(), words.inHeap().stream())
        .forEach(word -> all.add(new Held(word, tracker.allocations().get(word.origin()))));
    context.work += all.size();
    for (Held held : all) {
      for (Allocation pointee :
          held.pointee() instanceof Allocation.Pair pair
              ? List.of(pair.first, pair.second)
              : List.of(held.pointee())) {
        if (!suspects.contains(pointee)) {
          continue;
        }
        Allocation around =
            held.word().isRegister() ? null : context.objects.lastHolding(held.word().address());
        if (around != null
            && (around.isStale() || (suspects.contains(around) && !seen.containsKey(around)))) {
          // One that the program goes on using though it is lost explains more than garbage does.
          if (!around.equals(pointee)
              && !hasMoved(around)
              && (around.excused || (pointee.owner == null && suspects.contains(around)))) {
            pointee.owner = around;
          }
          continue;
        }
        List<Loss> known = losses.computeIfAbsent(pointee, unused -> new ArrayList<>());
        if (known.size() < MOST_FOR_OBJECT) {
          known.add(explain(held.word(), pointee, seen.getOrDefault(pointee, List.of())));
        }
      }
    }
    return losses;
  }

  private static boolean hasMoved(Allocation object) {
    return object instanceof Allocation.Own
        && object.death != null
        && object.death.how() == Death.How.MOVED;
  }

  private Loss explain(ProgramWords.Word word, Allocation pointee, List<Reference> seen) {
    Losses losses = new Losses(context, scan, word, pointee);
    Reference.Form form = Reference.formOf(word.value(), pointee);
    boolean wasSeen =
        seen.stream()
            .anyMatch(
                each ->
                    each.value() == word.value()
                        && (each.address() == word.address() || each.writer() == word.writer()));
    if (wasSeen && hasMoved(pointee)) {
      return losses.notUpdated();
    }
    if (wasSeen) {
      return form == Reference.Form.INTERIOR ? losses.interior() : losses.ignored();
    }
    return form == Reference.Form.DISGUISED ? losses.disguised() : losses.unread();
  }
}
