package org.rootscan.gc.check.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.finding.Finding.Event;
import org.rootscan.gc.check.finding.Places;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.Death;
import org.rootscan.gc.check.track.KeyedStore;
import org.rootscan.gc.check.track.MissedReference;
import org.rootscan.gc.check.track.MissedReference.Area;
import org.rootscan.gc.check.track.MissedReference.Form;
import org.rootscan.gc.check.track.MissedReference.Wrapping;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.machine.Memory;

/**
 * Says why something that the program uses has died or moved, from what was recorded at the time.
 */
final class LossExplainer {
  /** How far to follow references that were themselves in lost objects. */
  private static final int MOST_ANCESTORS = 1000;

  /**
   * A use of something stale.
   *
   * @param source where the program had loaded its pointer from, or 0
   */
  record Use(Allocation stale, Event event, long source, boolean inDfree) {}

  private record Verdict(Cause cause, String why, String fix) {
    Verdict(Cause cause, String why) {
      this(cause, why, cause.fix());
    }
  }

  private final TrackingEngine tracker;
  private final Story story;

  LossExplainer(TrackingEngine tracker) {
    this.tracker = tracker;
    story = new Story(tracker);
  }

  /** The dead object that a dead allocation is, or was freed with. */
  static @Nullable Allocation lostWith(Allocation dead) {
    return dead.isObject() || dead.death == null ? dead : dead.death.with();
  }

  /** Whether a dead allocation has been reported, or died because of one that has. */
  static boolean isExcused(Allocation dead) {
    Allocation lost = lostWith(dead);
    for (int left = MOST_ANCESTORS;
        lost != null && lost.isObject() && left > 0 && !dead.excused;
        left--) {
      dead.excused = lost.excused;
      lost = lost.owner;
    }
    return dead.excused;
  }

  Finding freed(Use use) {
    Allocation dead = use.stale();
    Death death = requireNonNull(dead.death);
    Allocation lost = lostWith(dead);
    List<Event> events =
        new ArrayList<>(
            List.of(
                use.event(),
                story.ended("freed", death),
                story.allocated(lost == null ? dead : lost)));
    Allocation lender = dead.programs || dead.isObject() ? null : dead.lender;
    if (lender != null
        && !lender.equals(lost)
        && (lender.death == null || lender.death.collection() > death.collection())) {
      String how =
          lost == null
              ? "That call gave the " + story.kindOf(lender).noun() + " another buffer."
              : stoppedSharing(lender);
      return plain(Cause.STALE_BUFFER_POINTER, events, how);
    }
    if (lost == null) {
      return plain(Cause.EXPLICIT_FREE, events);
    }
    if (lost.death != null && lost.death.how() == Death.How.RECYCLED) {
      return plain(Cause.FORCE_RECYCLED, events);
    }
    MissedReference word = lost.death == null ? null : likeliest(lost, use);
    // At the end of a program, structs are freed whose objects are still alive.
    if (lost.death == null || (use.inDfree() && (word == null || word.area() != Area.GLOBAL))) {
      return plain(Cause.FREE_ORDER, events);
    }
    if (word == null && dead.isObject()) {
      return plain(Cause.UNKNOWN, events, "No reference to it was found at that collection.")
          .withFix("find where the program kept the reference, and make that a root");
    }
    if (word == null) {
      return plain(
              Cause.MISSING_GUARD,
              events,
              "At that collection the program held only a pointer to memory that the object's dfree"
                  + " frees.")
          .inCollection(lost.death.collection());
    }
    return explained(
        Finding.Kind.USE_AFTER_FREE, word, whyFreed(word, lost), events, lost, lost.death);
  }

  private String stoppedSharing(Allocation lender) {
    return "The "
        + story.kindOf(lender).noun()
        + " is alive. It had shared these bytes with a hidden object, and stopped when it was"
        + " changed.";
  }

  /** An object that was presumed to be held outside the machine, and was not. */
  Finding unheld(Allocation object, MissedReference word, Death collection, Event use) {
    List<Event> events =
        new ArrayList<>(List.of(use, story.ended("freed", collection), story.allocated(object)));
    Allocation lender = word.pointee().buffer ? word.pointee().lender : null;
    if (lender != null && !lender.equals(object)) {
      return plain(Cause.STALE_BUFFER_POINTER, events, stoppedSharing(lender))
          .inCollection(collection.collection());
    }
    return explained(
        Finding.Kind.USE_AFTER_FREE, word, whyFreed(word, object), events, object, collection);
  }

  Finding moved(Allocation.OldAddress old, Event use, boolean asKey) {
    List<Event> events =
        new ArrayList<>(List.of(use, story.ended("moved", old.move), story.allocated(old.object)));
    Verdict verdict =
        asKey
            ? new Verdict(
                Cause.STALE_KEY,
                "a key of a table, which went on having the old address, so a look-up misses")
            : whyMoved(old.word, old.object, old.move);
    return explained(Finding.Kind.USE_AFTER_MOVE, old.word, verdict, events, old.object, old.move);
  }

  Finding misfiled(Allocation key, KeyedStore store, Event use) {
    Death move = requireNonNull(store.move());
    List<Event> events =
        List.of(
            use,
            story.ended("moved", move),
            story.allocated(key),
            new Event("stored", "", tracker.frameAt(store.writer())));
    return Finding.of(
            Finding.Kind.USE_AFTER_MOVE,
            Cause.STALE_KEY,
            events,
            "The entry is at an index that was computed from the old address. It was not put"
                + " anywhere else when the object moved, so a look-up misses.")
        .about(tracker.lineAt(store.writer()))
        .inCollection(move.collection());
  }

  private static Finding plain(Cause cause, List<Event> events, String... explanation) {
    return Finding.of(Finding.Kind.USE_AFTER_FREE, cause, events, explanation)
        .about(Story.sharedLine(events.get(0), events.get(1)));
  }

  private Finding explained(
      Finding.Kind kind,
      MissedReference word,
      Verdict verdict,
      List<Event> events,
      Allocation object,
      Death death) {
    List<String> sentences =
        new ArrayList<>(
            List.of(
                "At that collection the program held it through "
                    + story.place(word)
                    + ", "
                    + verdict.why()
                    + "."));
    if (kind == Finding.Kind.USE_AFTER_MOVE && verdict.cause() != Cause.MISSING_DCOMPACT) {
      sentences.add("Something else kept it alive, but nothing pinned it.");
    }
    if (verdict.cause() == Cause.MISSING_GUARD && object.death != null && object.lastUse != 0) {
      sentences.add(
          "The reference itself was last used at " + tracker.lineAt(object.lastUse) + ".");
    }
    if (verdict.cause() == Cause.UNFLUSHED_WINDOW) {
      sentences.add(whereUnflushedWindowsBite(tracker.machine().spec()));
    }
    boolean inMemory = isDurable(word) || word.area() == Area.UNSEEN_STORE;
    if (inMemory && word.writer() != 0) {
      events.add(new Event("stored", "", tracker.frameAt(word.writer())));
    }
    String subject =
        word.area() == Area.GLOBAL
            ? Places.global(tracker.machine().image(), word.address()).replaceFirst("\\+\\d+$", "")
            : inMemory
                ? tracker.lineAt(word.writer())
                : Story.sharedLine(events.get(0), events.get(1));
    return Finding.of(kind, verdict.cause(), events, sentences.toArray(String[]::new))
        .about(subject)
        .withFix(verdict.fix())
        .inCollection(death.collection());
  }

  /** The place that the program most likely relied on. */
  private @Nullable MissedReference likeliest(Allocation lost, Use use) {
    List<MissedReference> found = new ArrayList<>(lost.missed);
    if (!use.stale().isObject()
        && found.stream().noneMatch(word -> word.pointee().equals(use.stale()))) {
      found.addAll(pointersTo(use.stale()));
    }
    List<MissedReference> toBlocks =
        found.stream()
            .filter(word -> !word.pointee().isObject() && !word.pointee().equals(use.stale()))
            .toList();
    found.removeAll(toBlocks);
    Allocation ancestor = lost.owner;
    for (int left = MOST_ANCESTORS; found.isEmpty() && ancestor != null && left > 0; left--) {
      found.addAll(ancestor.missed);
      ancestor = ancestor.owner;
    }
    List<MissedReference> all = found.isEmpty() ? toBlocks : found;
    return all.stream()
        .min(Comparator.comparingInt(word -> rank(word, all, use.source())))
        .orElse(null);
  }

  /**
   * A block that only a dfree knew to be its object's is looked for now, since the collection could
   * not.
   */
  private List<MissedReference> pointersTo(Allocation block) {
    ProgramWords words = new ProgramWords(tracker);
    MissedWords reasons = new MissedWords(tracker);
    return Stream.concat(
            words.inGlobals().stream(),
            tracker.allocations().liveBlocks().stream()
                .filter(each -> each.programs)
                .flatMap(each -> words.inBlock(each).stream()))
        .filter(word -> tracker.allocations().get(word.origin()).target().equals(block))
        .map(word -> reasons.explain(word, block))
        .toList();
  }

  /**
   * Lower is likelier. A reference that the scan should have found is the cause, wherever the
   * program took its pointer from afterwards. A pointer in the machine is the program's working
   * copy, where a word in a global may be only a note.
   */
  private static int rank(MissedReference word, List<MissedReference> all, long source) {
    boolean exact = word.form() == Form.EXACT;
    if (word.area() == Area.UNSEEN_STORE) {
      return 0;
    }
    if (word.area() == Area.MACHINE && exact) {
      return 1;
    }
    boolean besideUsed =
        exact
            && word.within() != null
            && all.stream()
                .anyMatch(
                    other ->
                        other.form() == Form.INTERIOR
                            && Objects.equals(other.within(), word.within()));
    if (besideUsed) {
      return 2;
    }
    if (isDurable(word) && word.address() == source) {
      return 3;
    }
    if (word.form() == Form.DISGUISED) {
      return word.area() == Area.SCRATCH ? 10 : 8;
    }
    return switch (word.area()) {
      case BLOCK -> !exact && wrapperOf(word) != null ? 4 : 6;
      case MACHINE -> 5;
      case GLOBAL -> 7;
      default -> 9;
    };
  }

  private Verdict whyFreed(MissedReference word, Allocation lost) {
    if (word.form() == Form.DISGUISED) {
      return new Verdict(Cause.DISGUISED_POINTER, "which held its address disguised by arithmetic");
    }
    if (word.form() == Form.INTERIOR) {
      String why =
          "which points into "
              + (word.pointee().isObject()
                  ? "the middle of its slot"
                  : word.pointee().programs ? "its memory" : "its buffer");
      if (!isDurable(word)) {
        return new Verdict(Cause.MISSING_GUARD, why + ", and the scan does not follow that");
      }
      return new Verdict(
          Cause.UNMARKED_OWNER,
          why + ", and nothing marked the object itself",
          wrapperOf(word) != null
              ? Cause.UNMARKED_OWNER.fix()
              : "copy what is pointed at; or keep the owner's VALUE in a registered address for as"
                  + " long as that pointer is kept");
    }
    if (word.area() == Area.UNSEEN_STORE) {
      Allocation parent = requireNonNull(word.within());
      return new Verdict(
          word.cause(),
          word.why(),
          story.kindOf(parent).isWrapper()
              ? word.cause().fix()
              : "store with rb_ary_store or the like, or call RB_OBJ_WRITTEN straight after the"
                  + " store");
    }
    if (lost.weaklyHeld && isDurable(word)) {
      return new Verdict(
          Cause.DEAD_WRAPPER,
          "which is not marked, and which its dfree clears; but that runs some time after it has"
              + " died");
    }
    return ofExact(word);
  }

  private Verdict whyMoved(MissedReference word, Allocation object, Death move) {
    if (word.form() == Form.DISGUISED) {
      return new Verdict(
          Cause.DISGUISED_POINTER,
          "which held its address disguised by arithmetic",
          "pin the object with rb_gc_mark, or from the stack, for as long as its address is kept in"
              + " that form");
    }
    if (!word.pointee().isObject()) {
      String why =
          "which points at its contents; Ruby 3 keeps those of a short "
              + story.kindOf(object).noun()
              + " in its slot";
      return isDurable(word)
          ? new Verdict(
              Cause.EMBEDDED_BYTES,
              why,
              "keep the VALUE and fetch the pointer at each use; or pin the object by marking it"
                  + " with rb_gc_mark; or copy the contents")
          : new Verdict(Cause.EMBEDDED_BYTES, why);
    }
    if (word.form() == Form.INTERIOR) {
      return new Verdict(
          isDurable(word) ? Cause.UNMARKED_OWNER : Cause.MISSING_GUARD,
          "which points into the middle of its slot, and the scan does not follow that");
    }
    if (isDurable(word) && object.equals(wrapperOf(word))) {
      return new Verdict(
          Cause.MISSING_DCOMPACT,
          "which holds the struct's own wrapper and was not updated",
          "pass that field through rb_gc_location in a dcompact, or pin the wrapper by marking the"
              + " field with rb_gc_mark");
    }
    if (word.area() == Area.BLOCK && object.movableIn >= move.collection()) {
      return new Verdict(
          Cause.MISSING_DCOMPACT, "which was marked as movable and then not updated");
    }
    return ofExact(word);
  }

  private Verdict ofExact(MissedReference word) {
    if (isDurable(word) && isRegistered(word.address())) {
      return new Verdict(
          Cause.UNREGISTERED_GLOBAL,
          "which was registered only afterwards",
          "call rb_gc_register_address before storing in that word; the call itself can collect");
    }
    if (word.area() == Area.BLOCK && word.wrapping() != Wrapping.WRAPPED) {
      return ofUnwrapped(word);
    }
    if (word.area() == Area.GLOBAL && anyObject(tracker.heap()::skipsMarkFunction)) {
      return new Verdict(
          word.cause(),
          word.why(),
          "if a dmark is meant to mark it, wrap a pointer that is not NULL: this program has a"
              + " wrapper of NULL, whose dmark Ruby 3 never calls. Otherwise "
              + word.cause().fix());
    }
    return new Verdict(word.cause(), word.why());
  }

  private Verdict ofUnwrapped(MissedReference word) {
    Allocation block = requireNonNull(word.within());
    if (word.wrapping() == Wrapping.NO_LONGER) {
      return new Verdict(
          word.cause(),
          "which a wrapped struct had led to, but no longer did",
          "keep that block where a dmark reaches it for as long as it is used, or hold its objects"
              + " in something that is marked meanwhile");
    }
    if (block.owner != null
        || anyObject(object -> tracker.heap().structOf(object) == block.address)) {
      return new Verdict(
          word.cause(),
          "which no wrapped struct led to until later",
          "wrap the block, or store it in the wrapped struct, before filling it; or keep the"
              + " objects in guarded locals until then");
    }
    return new Verdict(
        word.cause(),
        word.why(),
        "no wrapped struct has that block, so pass the word's address to rb_gc_register_address; or"
            + " for the length of one call, take the block from ALLOCV");
  }

  private boolean anyObject(LongPredicate test) {
    boolean[] found = {false};
    tracker.heap().forEachObject(object -> found[0] |= test.test(object));
    return found[0];
  }

  private boolean isRegistered(long address) {
    boolean[] found = {false};
    Memory memory = tracker.machine().memory();
    tracker
        .heap()
        .forEachRegistration(
            link -> found[0] |= memory.wordAt(memory.readableWords(link, 1)) == address);
    return found[0];
  }

  /** Whether a place outlasts a call. */
  static boolean isDurable(MissedReference word) {
    return word.area() == Area.BLOCK || word.area() == Area.GLOBAL;
  }

  private static @Nullable Allocation wrapperOf(MissedReference word) {
    return word.within() == null ? null : word.within().owner;
  }

  private static String whereUnflushedWindowsBite(MachineSpec machine) {
    if (machine.setjmpFlushes()) {
      return "This machine's setjmp would have flushed them, but the scan did not call it.";
    }
    return machine.registers() == MachineSpec.Registers.WINDOWS
        ? "On real SPARC this bites where setjmp does not flush, as on Solaris and with NetBSD's"
            + " _setjmp. On Linux, glibc's setjmp flushes and hides it (setjmp-flush=on)."
        : "On real IA-64 this bites on Linux too, since glibc's setjmp does not flush there.";
  }
}
