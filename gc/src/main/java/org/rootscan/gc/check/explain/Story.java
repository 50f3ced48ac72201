package org.rootscan.gc.check.explain;

import java.util.Set;
import java.util.stream.Collectors;
import org.rootscan.gc.check.finding.Finding.Event;
import org.rootscan.gc.check.finding.Places;
import org.rootscan.gc.check.heap.ObjectKind;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.Death;
import org.rootscan.gc.check.track.MissedReference;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.vm.image.Symbol;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Frame;

/**
 * The parts that findings are told with: what an allocation is called, and the moments of its life.
 */
record Story(TrackingEngine tracker) {
  /** {@code a String}, {@code the buffer of an Array}, {@code a block of 16 bytes}. */
  String name(Allocation allocation) {
    if (allocation instanceof Allocation.FrameSlot slot) {
      String function =
          Backtrace.functionName(
              tracker.machine().image(),
              tracker.machine().code().addressOf(Math.max(0, slot.site - 1)));
      return (slot.name.isEmpty() ? "an alloca" : "slot " + Symbol.shown(slot.name))
          + " of "
          + function
          + ", which has "
          + slot.size
          + " bytes";
    }
    if (allocation.isObject()) {
      return kindOf(allocation).withArticle();
    }
    Allocation object =
        allocation.programs
            ? null
            : allocation.lender != null ? allocation.lender : allocation.owner;
    if (object != null) {
      return "the buffer of " + kindOf(object).withArticle();
    }
    Allocation wrapper = allocation.death != null ? allocation.death.with() : null;
    return "a block of "
        + allocation.size
        + " bytes"
        + (wrapper == null ? "" : " that belonged to " + kindOf(wrapper).withArticle());
  }

  ObjectKind kindOf(Allocation object) {
    boolean present =
        object.kind == Allocation.Kind.OBJECT
            && object.death == null
            && tracker.heap().isLive(object.address);
    return present ? tracker.heap().kindOf(object.address) : object.objectKind;
  }

  Event now(String label, String detail) {
    return new Event(label, detail, tracker.backtrace());
  }

  Event allocated(Allocation allocation) {
    return new Event(
        "allocated",
        "",
        allocation.kind == Allocation.Kind.FRAME_SLOT
            ? tracker.frameAt(allocation.site)
            : allocation.made.frames(tracker.machine()));
  }

  Event ended(String label, Death death) {
    return new Event(
        label,
        death.collection() == 0 ? "" : "by collection " + death.collection(),
        death.stack().frames(tracker.machine()));
  }

  /** A place in words. */
  String place(MissedReference word) {
    Allocation within = word.within();
    String place = word.place();
    if (word.area() == MissedReference.Area.GLOBAL) {
      place = Places.global(tracker.machine().image(), word.address());
    } else if (within != null && word.area() == MissedReference.Area.UNSEEN_STORE) {
      return kindOf(within).withArticle() + " made at " + tracker.lineAt(within.site);
    } else if (within != null && place.isEmpty()) {
      place =
          "byte "
              + (word.address() - within.address)
              + " of the block allocated at "
              + tracker.lineAt(within.site);
    }
    return tracker.named(place, word.writer());
  }

  /**
   * The line of a use, in the innermost function that also led to an earlier event. Two callers of
   * one helper differ in that.
   */
  static String sharedLine(Event use, Event earlier) {
    Set<String> functions =
        earlier.stack().stream()
            .filter(frame -> !frame.runtime())
            .map(Frame::function)
            .collect(Collectors.toSet());
    Frame frame =
        use.stack().stream()
            .filter(each -> !each.runtime() && functions.contains(each.function()))
            .findFirst()
            .orElse(use.own());
    return frame == null ? "" : String.valueOf(frame.position());
  }
}
