package org.rootscan.gc.check.force;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.explain.ProgramWords;
import org.rootscan.gc.check.explain.ProgramWords.Word;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.AllocationTable;
import org.rootscan.gc.check.track.TrackingEngine;

/**
 * The words in which the program holds allocations at one forced collection, once that has marked.
 * It also works out whose each block is.
 */
final class References {
  /** Those that the program can still get at without going through a dead object. */
  final List<Word> live = new ArrayList<>();

  /** Those in the memory of each unmarked wrapper. */
  final Map<Allocation, List<Word>> ofDeadWrappers = new HashMap<>();

  /** How many of the first of {@link #live} are registers or on the running stack. */
  final int inMachine;

  private final AllocationTable allocations;
  private final CheckedHeap heap;
  private final ProgramWords words;
  private final int collection;

  /**
   * Searches.
   *
   * @param objects all whose memory is still there
   * @param machine as it was before any dmark ran
   */
  References(
      TrackingEngine tracker,
      ProgramWords words,
      List<Allocation> objects,
      List<Word> machine,
      List<Long> suspended) {
    this.words = words;
    allocations = tracker.allocations();
    heap = tracker.heap();
    collection = (int) tracker.collections();
    inMachine = machine.size();
    live.addAll(machine);
    suspended.forEach(context -> live.addAll(words.inSuspended(context)));
    int onStacks = live.size();
    List<Allocation> wrappers = findOwners(objects);

    // What live wrappers and globals lead to is theirs. Only then is the rest of what a dead one
    // leads to its own.
    wrappers.stream()
        .filter(this::isMarked)
        .forEach(wrapper -> enter(structOf(wrapper), wrapper, live));
    List<Word> globals = words.inGlobals();
    live.addAll(globals);
    globals.forEach(word -> enter(pointee(word), null, live));
    wrappers.stream()
        .filter(wrapper -> !isMarked(wrapper))
        .forEach(
            wrapper ->
                enter(
                    structOf(wrapper),
                    wrapper,
                    ofDeadWrappers.computeIfAbsent(wrapper, absent -> new ArrayList<>())));
    List.copyOf(live.subList(0, onStacks)).forEach(word -> enter(pointee(word), null, live));
    allocations.liveBlocks().stream()
        .filter(block -> block.programs)
        .forEach(block -> enter(block, null, live));
  }

  /**
   * Gives each buffer and struct its owner, and returns the wrappers. A live one comes before a
   * dead one that has the same struct.
   */
  private List<Allocation> findOwners(List<Allocation> objects) {
    for (Allocation block : allocations.liveBlocks()) {
      block.everWrapped |= block.owner != null;
      block.owner = null;
      block.buffer = false;
    }
    List<Allocation> wrappers = new ArrayList<>();
    for (Allocation object : objects) {
      if (object.kind != Allocation.Kind.OBJECT || !heap.isLive(object.address)) {
        continue;
      }
      object.objectKind = heap.kindOf(object.address);
      heap.forEachBuffer(
          object.address,
          address -> {
            Allocation buffer = allocations.liveAt(address);
            if (buffer != null) {
              buffer.owner = object;
              buffer.buffer = true;
            }
          });
      Allocation struct = object.objectKind.isWrapper() ? structOf(object) : null;
      if (struct != null) {
        wrappers.add(object);
        boolean released = object.death != null && !object.pending && struct.death == null;
        struct.owner =
            released || (struct.owner != null && struct.death == null && isMarked(struct.owner))
                ? struct.owner
                : object;
      }
    }
    return wrappers;
  }

  private boolean isMarked(Allocation object) {
    return object.markedIn == collection;
  }

  private @Nullable Allocation structOf(Allocation wrapper) {
    return allocations.lastAt(heap.structOf(wrapper.address));
  }

  /** What a word's value was made from. */
  Allocation pointee(Word word) {
    return allocations.get(word.origin()).target();
  }

  /** Gathers the words of a block, and of those that it leads to, unless they are another's. */
  private void enter(@Nullable Allocation first, @Nullable Allocation wrapper, List<Word> found) {
    int next = found.size();
    for (Allocation block = first; ; block = pointee(found.get(next++))) {
      if (block != null
          && block.isBlock()
          && !block.buffer
          && block.markedIn != collection
          && mayEnter(block, wrapper)) {
        block.markedIn = collection;
        block.owner = block.owner != null ? block.owner : wrapper;
        found.addAll(words.inBlock(block));
      }
      if (next == found.size()) {
        return;
      }
    }
  }

  /**
   * A freed block is read only for the wrapper that it was freed with, since the program may be
   * carrying on with that.
   */
  private boolean mayEnter(Allocation block, @Nullable Allocation wrapper) {
    if (block.death != null) {
      return wrapper != null
          && wrapper.equals(block.death.with())
          && block.equals(allocations.lastAt(block.address));
    }
    return block.owner == null || block.owner.equals(wrapper);
  }
}
