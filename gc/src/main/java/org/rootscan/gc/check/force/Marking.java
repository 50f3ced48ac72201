package org.rootscan.gc.check.force;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.explain.ProgramWords;
import org.rootscan.gc.check.explain.Reporter;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.heap.Edges;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.AllocationTable;
import org.rootscan.gc.check.track.Origin;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.RootSource;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Memory;

/**
 * The mark of one forced collection. It runs the real scan of the roots and the real dmarks, and
 * takes luck away: a stale word is no root, and a reference that was stored with no write barrier
 * is not followed.
 */
final class Marking implements Edges, CollectorListener {
  /** An object that a store with no barrier has put in another. */
  record UnseenStore(Allocation parent, Allocation child, long location) {}

  final List<UnseenStore> unseenStores = new ArrayList<>();

  /**
   * Dead objects that live ones refer to, which happens once the program has carried on after an
   * error.
   */
  final List<Allocation> deadChildren = new ArrayList<>();

  /** The saved contexts of the threads that are not running. */
  final List<Long> suspended = new ArrayList<>();

  final List<Allocation> marked = new ArrayList<>();

  private final TrackingEngine tracker;
  private final CheckedHeap heap;
  private final AllocationTable allocations;
  private final Memory memory;
  private final Reporter reporter;
  private final Callbacks callbacks;
  private final int collection;
  private int scanned;
  private boolean inRange;

  /** The object whose references are being shown; null for the roots. */
  private @Nullable Allocation parent;

  /** Those of them that the collector knows of, if it depends on barriers for that. */
  private @Nullable Set<Allocation> known;

  private boolean inDmark;

  Marking(TrackingEngine tracker, Reporter reporter, Callbacks callbacks) {
    this.tracker = tracker;
    this.reporter = reporter;
    this.callbacks = callbacks;
    heap = tracker.heap();
    allocations = tracker.allocations();
    memory = tracker.machine().memory();
    collection = (int) tracker.collections();
  }

  void markRoots() {
    tracker.collector().listen(this);
    heap.scanRoots(this);
    heap.forEachFinalizer(
        (object, list) -> {
          Allocation finalized = allocations.liveAt(object);
          if (finalized != null) {
            finalized.pinnedIn = collection;
          }
        });
  }

  void finish() {
    do {
      while (scanned < marked.size()) {
        scan(marked.get(scanned++));
      }
      parent = null;
      tracker.collector().markLate(this::isMarked, this);
    } while (scanned < marked.size());
    tracker.collector().stopListening(this);
  }

  /** Keeps some objects that nothing has led to, and then what they lead to. */
  void presume(List<Allocation> objects) {
    for (Allocation object : objects) {
      if (object.markedIn != collection) {
        object.markedIn = collection;
        marked.add(object);
      }
    }
    tracker.collector().listen(this);
    finish();
  }

  private boolean isMarked(long value) {
    Allocation object = allocations.liveAt(value);
    return object != null && object.markedIn == collection;
  }

  private void scan(Allocation object) {
    if (object.kind == Allocation.Kind.SYMBOL || !heap.isLive(object.address)) {
      return;
    }
    parent = object;
    object.objectKind = heap.kindOf(object.address);
    known = heap.needsBarrier(object.address) ? Set.of() : null;
    inDmark = object.objectKind.isWrapper();
    if (!inDmark) {
      heap.trace(object.address, this);
      markSymbolsInSlot(object);
    } else if (!callbacks.call(
        Reporter.Callback.DMARK, object, () -> heap.trace(object.address, this))) {
      markAllOf(allocations.lastAt(heap.structOf(object.address)));
    }
    object.knownChildren = known;
    known = null;
  }

  /** A trace leaves out the immediates in a slot. */
  private void markSymbolsInSlot(Allocation object) {
    for (int offset = 0;
        allocations.hasSymbols() && offset < heap.slotSize();
        offset += memory.wordSize()) {
      long word = wordAt(heap.addressOf(object.address) + offset);
      if (heap.isImmediate(word)) {
        mark(allocations.liveAt(word));
      }
    }
  }

  /** What a dmark did not get to mark must not die of that, and be reported as another bug. */
  private void markAllOf(@Nullable Allocation struct) {
    known = null;
    inRange = false;
    if (struct != null) {
      new ProgramWords(tracker).inBlock(struct).forEach(word -> pinned(word.value()));
    }
  }

  @Override
  public void scanningSuspended(long context) {
    suspended.add(context);
  }

  /**
   * The words of a range are judged here, one by one, and what the scan itself makes of them is
   * ignored.
   */
  @Override
  public void scanningRange(RootSource source, long from, long to) {
    for (long at = from; at < to; at += memory.wordSize()) {
      int origin = tracker.shadow().wordAt(at);
      Allocation made = allocations.find(origin);
      if (!Origin.isStale(origin) && (made == null || !made.isStale())) {
        long word = wordAt(at);
        pin(mark(allocations.liveAt(heap.isImmediate(word) ? word : heap.slotFor(word))));
      }
    }
    inRange = true;
  }

  @Override
  public void rootsScanned(RootSource source, long words, long pointers) {
    inRange = false;
  }

  @Override
  public void field(long location) {
    long value = wordAt(location);
    if (heap.isImmediate(value) && !allocations.hasSymbols()) {
      return;
    }
    boolean byProgram = isStoredByProgram(location);
    Allocation made = byProgram ? allocations.find(tracker.shadow().wordAt(location)) : null;
    if (made != null
        && made.isObject()
        && made.address == value
        && made.isStale()
        && !isUnseen(made.target())) {
      reporter.used(made, "a collection follows a reference to", location);
    } else if (byProgram
        && !heap.isImmediate(value)
        && !heap.pointerTest().isPointerToHeap(value)) {
      reporter.markedNonObject(value, made);
    }
    follow(value, byProgram, location);
  }

  @Override
  public void movable(long value) {
    Allocation child = follow(value, inDmark, 0);
    if (child != null) {
      child.movableIn = collection;
    }
  }

  @Override
  public void pinned(long value) {
    if (!inRange) {
      pin(follow(value, inDmark, 0));
    }
  }

  /**
   * The runtime's own stores all have their barriers. Its writer is the call; that of memcpy counts
   * as the program's.
   */
  private boolean isStoredByProgram(long location) {
    int writer = tracker.shadow().writerAt(location);
    Instruction in = writer == 0 ? null : tracker.machine().code().at(writer - 1);
    if (in == null || in.opcode() != Opcode.CALL) {
      return in != null;
    }
    HostFunction function =
        in.isDirect() ? tracker.machine().linkage().functionAt(in.immediate()) : null;
    return function != null
        && (function.name().equals("memcpy") || function.name().equals("memmove"));
  }

  private @Nullable Allocation follow(long value, boolean byProgram, long location) {
    Allocation child = allocations.lastAt(value);
    if (child == null || !child.isObject()) {
      return null;
    }
    if (child.death != null) {
      if (child.kept) {
        deadChildren.add(child);
      }
      return null;
    }
    if (byProgram && parent != null && known != null) {
      if (isUnseen(child)) {
        unseenStores.add(new UnseenStore(parent, child, location));
        return child;
      }
      known = known.isEmpty() ? new HashSet<>() : known;
      known.add(child);
    }
    return mark(child);
  }

  /** An object is young until a collection has seen it, so its first references need no barrier. */
  private boolean isUnseen(Allocation child) {
    return parent != null
        && known != null
        && parent.knownChildren != null
        && !parent.knownChildren.contains(child)
        && !child.promoted
        && !child.equals(parent)
        && !child.excused;
  }

  private @Nullable Allocation mark(@Nullable Allocation object) {
    if (object == null || !object.isObject()) {
      return null;
    }
    object.heldIn = collection;
    if (object.markedIn != collection) {
      object.markedIn = collection;
      marked.add(object);
    }
    return object;
  }

  private void pin(@Nullable Allocation object) {
    if (object != null) {
      object.pinnedIn = collection;
    }
  }

  private long wordAt(long address) {
    return memory.wordAt(memory.offsetOf(address, memory.wordSize()));
  }
}
