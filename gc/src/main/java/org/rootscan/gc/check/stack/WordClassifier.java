package org.rootscan.gc.check.stack;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.retention.BlockOwners;
import org.rootscan.gc.check.retention.Reachability;
import org.rootscan.gc.check.stack.ScanSnapshot.Area;
import org.rootscan.gc.check.stack.ScanSnapshot.Row;
import org.rootscan.gc.check.stack.ScanSnapshot.Target;
import org.rootscan.gc.check.stack.ScanSnapshot.Verdict;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.AllocationTable;
import org.rootscan.gc.check.track.Origin;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.roots.PointerTest;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.machine.JumpBuffer;

/**
 * Judges the words of a snapshot, once it is known what the roots lead to, and gives the reasons.
 */
final class WordClassifier {
  private record Reason(String tag, String sentence) {}

  private final TrackingEngine tracker;
  private final CheckedHeap heap;
  private final AllocationTable allocations;
  private final Reachability reachability;
  private final FrameMap frames;
  private final SuspendedFrames suspended;
  private @Nullable BlockOwners owners;

  WordClassifier(
      TrackingEngine tracker,
      Reachability reachability,
      FrameMap frames,
      SuspendedFrames suspended) {
    this.tracker = tracker;
    this.reachability = reachability;
    this.frames = frames;
    this.suspended = suspended;
    heap = tracker.heap();
    allocations = tracker.allocations();
  }

  Verdict of(ScannedWord word) {
    if (word.object() != 0) {
      return word.falseRootCause() == null ? Verdict.REAL_ROOT : Verdict.ACCIDENTAL_ROOT;
    }
    return missed(word) != 0
        ? Verdict.MISSED
        : word.scanned() ? Verdict.NOT_A_POINTER : Verdict.UNREAD;
  }

  Row row(ScannedWord word, long dump) {
    Verdict verdict = of(word);
    FrameMap.Position position =
        switch (word.area()) {
          case REGISTER -> frames.ofRegister((int) word.address(), word.age());
          case DUMP ->
              FrameMap.inDump(
                  (int) (word.address() - dump) / tracker.machine().memory().wordSize());
          case STACK, SHIFTED -> frames.onStack(word.address());
          case BACKING_STORE -> frames.inBackingStore(word.address());
          case THREAD -> suspended.positionOf(word.address());
        };
    Reason reason =
        switch (verdict) {
          case UNREAD ->
              new Reason(
                  "not read",
                  "The scan did not read it, and it holds no reference that the program needs.");
          case NOT_A_POINTER -> rejection(word.value());
          case REAL_ROOT ->
              new Reason(
                  "reference",
                  "It passes the pointer test, and the program put this reference here.");
          case ACCIDENTAL_ROOT -> falseRootCause(requireNonNull(word.falseRootCause()));
          case MISSED -> miss(word);
        };
    int object = verdict == Verdict.MISSED ? missed(word) : word.object();
    String variable = Origin.isStale(word.origin()) ? "" : tracker.variableAt(word.writer());
    return new Row(
        word.area(),
        word.area() == Area.REGISTER ? 0 : word.address(),
        position.register(),
        word.value(),
        position.frame(),
        variable.isEmpty() ? position.name() : variable,
        word.scanned(),
        verdict,
        reason.tag(),
        reason.sentence(),
        object == 0 ? null : target(object),
        word.writer() == 0 ? "" : tracker.lineAt(word.writer()));
  }

  /**
   * The object that a word which was not counted should have kept, or 0. Programs keep pointers
   * made from a reference beside the reference itself, so those count only if nothing keeps the
   * object.
   */
  private int missed(ScannedWord word) {
    Allocation from = allocations.find(word.origin());
    if (from == null
        || Origin.isStale(word.origin())
        || from.isStale()
        || from.kind == Allocation.Kind.SYMBOL
        || (word.value() >= 0 && word.value() < Origin.SMALLEST_DISGUISE)) {
      return 0;
    }
    int origin = from.target().number();
    if (isExact(word) || (allocations.get(origin).isObject() && isMangled(word))) {
      return origin;
    }
    int object =
        allocations.get(origin).isObject()
            ? origin
            : allocations.get(origin).covers(word.value()) ? ownerOf(origin) : 0;
    // Half of a misaligned word can share an origin with its neighbour without being made from it.
    return object != 0
            && !reachability.isKept(object)
            && (word.area() != Area.SHIFTED || allocations.get(origin).covers(word.value()))
        ? object
        : 0;
  }

  private boolean isExact(ScannedWord word) {
    return allocations.get(word.origin()).isObject()
        && allocations.get(word.origin()).address == word.value();
  }

  private boolean isMangled(ScannedWord word) {
    return word.area() == Area.DUMP
        && !allocations.get(word.origin()).covers(word.value())
        && tracker.machine().spec().setjmp() == MachineSpec.Setjmp.MANGLED
        && tracker.machine().cpu().get(JumpBuffer.MANGLED)
            == allocations.get(word.origin()).address;
  }

  private int ownerOf(int block) {
    if (owners == null) {
      owners = new BlockOwners(tracker);
    }
    return owners.of(block);
  }

  /** Asks the heap's own test, a part at a time, to learn which part says no. */
  private Reason rejection(long value) {
    PointerTest test = heap.pointerTest();
    if (heap.slotFor(value) != 0) {
      return new Reason(
          "free slot", "It passes the pointer test, but the slot is free, so marking ignores it.");
    }
    if (value >= 0 && value < test.lomem()) {
      return new Reason(
          "below heap", "The range test rejects it: it is below the heap's lowest address.");
    }
    if (value < 0 || value > test.himem()) {
      return new Reason(
          "above heap", "The range test rejects it: it is above the heap's highest address.");
    }
    return test.slotContaining(value, heap.slotSize()) != 0
        ? new Reason(
            "mid-slot",
            "The alignment test rejects it: it points into a slot, and not at its start.")
        : new Reason(
            "in no page",
            "The page test rejects it: it is within the heap's bounds, but in none of its pages.");
  }

  private static Reason falseRootCause(Cause cause) {
    return switch (cause) {
      case STALE_SLOT ->
          new Reason(
              "stale slot",
              "It passes the pointer test, but is left over from an earlier use of this memory.");
      case STALE_REGISTER ->
          new Reason(
              "dead register",
              "It passes the pointer test, but is a register's value that will not be read again.");
      case INTEGER ->
          new Reason(
              "integer",
              "It passes the pointer test, but is a number that only looks like a reference.");
      default ->
          new Reason(
              "straddles",
              "It passes the pointer test, but is the halves of two neighbouring words.");
    };
  }

  private Reason miss(ScannedWord word) {
    if (!allocations.get(word.origin()).isObject()) {
      return new Reason(
          "into buffer",
          "It points into the object's buffer, which the scan does not follow to the owner.");
    }
    if (!isExact(word)) {
      return isMangled(word)
          ? new Reason(
              "mangled", "The register holds a reference, which setjmp scrambled as it saved it.")
          : allocations.get(word.origin()).covers(word.value())
              ? new Reason(
                  "interior",
                  "It points into the middle of the object's slot, which the scan does not follow.")
              : new Reason("disguised", "It is the object's address, disguised by arithmetic.");
    }
    return switch (word.area()) {
      case REGISTER ->
          word.age() > 0
              ? new Reason(
                  "unflushed", "It is in a caller's window, which was not flushed to memory.")
              : new Reason("not dumped", "It is in a register that no scanned dump holds.");
      case BACKING_STORE ->
          new Reason("not scanned", "It was spilled to the backing store, which was not scanned.");
      case SHIFTED ->
          new Reason("misaligned", "It is off a word boundary, and no shifted pass read it.");
      default ->
          new Reason("out of range", "It is on the stack, but outside the range that was scanned.");
    };
  }

  private Target target(int object) {
    long value = allocations.get(object).address;

    return new Target(
        value,
        heap.kindOf(value).noun(),
        tracker.lineAt(allocations.get(object).site),
        reachability.isKept(object));
  }
}
