package org.rootscan.gc.check.retention;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.finding.Finding.Event;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.AllocationListener;
import org.rootscan.gc.check.track.AllocationTable;
import org.rootscan.gc.check.track.CallStack;
import org.rootscan.gc.check.track.Death;
import org.rootscan.gc.check.track.Origin;
import org.rootscan.gc.check.track.ShadowMemory;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;
import org.rootscan.vm.machine.StackArea;

/**
 * Finds the program's blocks that nothing reaches when it ends, and remembers for each what last
 * took a pointer to it away.
 */
public final class LostBlocks implements AllocationListener {
  /**
   * Programs often leave a few blocks to the end. With nothing to blame for their loss, a site must
   * lose so many to be reported.
   */
  private static final int FEWEST_UNEXPLAINED = 16;

  private enum Way {
    RAISE(
        "an exception leaves the function that held it",
        "free the block in the cleanup of an rb_ensure, or take it from ALLOCV, which the collector"
            + " frees"),
    DFREE("this dfree does not free it", "free the block in that dfree"),
    NO_DFREE(
        "its wrapper dies, and has no dfree",
        "give the type a dfree; RUBY_DEFAULT_FREE will do for a struct that owns nothing"),
    HOLDER_FREED(
        "the block that points at it is freed",
        "free it before the block that points at it, which for a struct with RUBY_DEFAULT_FREE"
            + " takes a dfree"),
    STORE(
        "a store replaces the pointer to it", "free the old block before storing the new pointer");

    final String detail;
    final String fix;

    Way(String detail, String fix) {
      this.detail = detail;
      this.fix = fix;
    }
  }

  /** It happened in a stack of calls, or else at one instruction. */
  private record Loss(Way way, CallStack stack, long pc) {}

  private final TrackingEngine tracker;
  private final AllocationTable allocations;
  private final Machine machine;
  private final Map<Allocation, Loss> losses = new HashMap<>();

  /**
   * The live blocks that were made while a tag was set and that no jump has passed yet, by their
   * serials.
   */
  private final TreeMap<Long, Allocation> underTags = new TreeMap<>();

  /** How many allocations there had been when each tag was set. */
  private final Map<Long, Long> tags = new HashMap<>();

  private @Nullable Allocation released;
  private long dfree;

  public LostBlocks(TrackingEngine tracker) {
    this.tracker = tracker;
    allocations = tracker.allocations();
    machine = tracker.machine();
  }

  @Override
  public void allocated(Allocation allocation) {
    if (allocation.isBlock() && !tags.isEmpty()) {
      underTags.put(allocation.serial, allocation);
    }
  }

  @Override
  public void tagSet(long tag) {
    tags.put(tag, allocations.serial());
  }

  @Override
  public void jumping(long tag) {
    Map<Long, Allocation> passed = underTags.tailMap(tags.getOrDefault(tag, Long.MAX_VALUE), false);
    Loss loss = new Loss(Way.RAISE, tracker.callStack(), 0);
    passed.values().stream()
        .filter(block -> block.programs)
        .forEach(block -> losses.putIfAbsent(block, loss));
    passed.clear();
  }

  @Override
  public void storing(long address, int origin, int overwritten) {
    Allocation old = Origin.isStale(overwritten) ? null : allocations.find(overwritten);
    Allocation stored = allocations.find(origin);
    if (machine.stack().area().covers(address)) {
      return;
    }
    if (old != null && old.programs && old.death == null) {
      losses.put(old, new Loss(Way.STORE, CallStack.NONE, machine.cpu().pc));
    }
    if (stored != null && stored.programs) {
      losses.remove(stored);
    }
  }

  @Override
  public void releasing(long function, long struct) {
    Allocation block = allocations.liveAt(struct);
    if (!Objects.equals(released, tracker.releasing())) {
      released = tracker.releasing();
      dfree = function;
      if (block != null) {
        losses.put(block, new Loss(Way.DFREE, CallStack.NONE, function));
      }
    }
  }

  @Override
  public void freed(Allocation dead) {
    Death death = requireNonNull(dead.death);
    losses.remove(dead);
    underTags.remove(dead.serial);
    if (death.how() == Death.How.FREED && dead.isObject()) {
      Allocation struct = allocations.liveAt(tracker.heap().structOf(dead.address));
      if (struct != null) {
        losses.put(struct, new Loss(Way.NO_DFREE, dead.made, 0));
      }
    } else if (death.how() == Death.How.FREED && dead.programs) {
      boolean inDfree = released != null && released.equals(death.with());
      forEachPointee(
          dead.address,
          dead.address + dead.size,
          held ->
              losses.put(
                  held,
                  inDfree
                      ? new Loss(Way.DFREE, CallStack.NONE, dfree)
                      : new Loss(Way.HOLDER_FREED, death.stack(), 0)));
    }
  }

  /** Gives the program's live blocks that the values in a range were made from. */
  private void forEachPointee(long from, long to, Consumer<Allocation> action) {
    ShadowMemory shadow = tracker.shadow();
    for (long at = shadow.nextWithNumber(from, to);
        at < to;
        at = shadow.nextWithNumber(at + 2, to)) {
      if (!Origin.isStale(shadow.originAt(at))) {
        give(allocations.get(shadow.originAt(at)), action);
      }
    }
  }

  private static void give(Allocation from, Consumer<Allocation> action) {
    if (from instanceof Allocation.Pair pair) {
      Stream.of(pair.first, pair.second)
          .filter(half -> half.kind != Allocation.Kind.PAIR)
          .forEach(half -> give(half, action));
    } else if (from.target().programs && from.target().death == null) {
      action.accept(from.target());
    }
  }

  /**
   * Likewise by the words themselves, since a pointer that is copied byte by byte has no origin.
   */
  private void forEachReference(long from, long to, Consumer<Allocation> action) {
    forEachPointee(from, to, action);
    Memory memory = machine.memory();
    for (long at = (from + memory.wordSize() - 1) & -memory.wordSize();
        at + memory.wordSize() <= to;
        at += memory.wordSize()) {
      long word = memory.wordAt((int) (at - memory.base()));
      Allocation block =
          memory.contains(word, 0) && !Origin.isStale(tracker.shadow().originAt(at))
              ? allocations.blockHolding(word)
              : null;
      if (block != null) {
        give(block, action);
      }
    }
  }

  /** Call this once the program has ended. */
  public List<Finding> findings() {
    Set<Allocation> lost = new LinkedHashSet<>();
    allocations.liveBlocks().stream().filter(block -> block.programs).forEach(lost::add);
    if (lost.isEmpty()) {
      return List.of();
    }
    Deque<Allocation> reached = new ArrayDeque<>();
    Consumer<Allocation> reach =
        block -> {
          if (lost.remove(block)) {
            reached.add(block);
          }
        };
    forEachRoot(reach);
    while (!reached.isEmpty()) {
      Allocation block = reached.remove();
      forEachReference(block.address, block.address + block.size, reach);
    }
    // What a lost block points at is lost through it, unless something else is to blame.
    Set<Allocation> behind = new HashSet<>();
    lost.forEach(
        block ->
            forEachReference(
                block.address,
                block.address + block.size,
                other -> {
                  if (!other.equals(block)) {
                    behind.add(other);
                  }
                }));
    Map<List<Object>, List<Allocation>> bySite = new LinkedHashMap<>();
    for (Allocation block : lost) {
      Loss loss = losses.get(block);
      if (!behind.contains(block) || (loss != null && loss.way() == Way.DFREE)) {
        bySite
            .computeIfAbsent(
                List.of(block.made.key(), loss == null ? "" : loss.way()),
                absent -> new ArrayList<>())
            .add(block);
      }
    }
    return bySite.values().stream()
        .filter(blocks -> losses.containsKey(blocks.get(0)) || blocks.size() >= FEWEST_UNEXPLAINED)
        .map(this::finding)
        .toList();
  }

  /**
   * The globals, the stack and the registers as {@code exit} found them, objects, and the runtime's
   * own blocks.
   */
  private void forEachRoot(Consumer<Allocation> action) {
    StackArea area = machine.stack().area();
    long base = area.base(machine.spec());
    forEachReference(machine.map().writable(), machine.map().stack().low(), action);
    if (area.holds(machine.cpu().sp())) {
      forEachReference(
          Math.min(base, machine.cpu().sp()), Math.max(base, machine.cpu().sp()), action);
    }
    forEachReference(
        area.backingLow(),
        Math.min(area.backingHigh(), machine.registers().backingStoreTop()),
        action);
    CheckedHeap heap = tracker.heap();
    heap.forEachObject(
        object ->
            forEachReference(
                heap.addressOf(object), heap.addressOf(object) + heap.slotSize(), action));
    allocations.liveBlocks().stream()
        .filter(block -> !block.programs)
        .forEach(block -> forEachReference(block.address, block.address + block.size, action));
  }

  private Finding finding(List<Allocation> blocks) {
    Allocation first = blocks.get(0);
    long bytes = blocks.stream().mapToLong(block -> block.size).sum();
    List<Event> events =
        new ArrayList<>(
            List.of(
                new Event(
                    "allocated",
                    blocks.size()
                        + (blocks.size() == 1 ? " block, " : " blocks, ")
                        + bytes
                        + " bytes",
                    first.made.frames(machine))));
    Loss loss = losses.get(first);
    if (loss != null) {
      events.add(
          new Event(
              "lost",
              loss.way().detail,
              loss.pc() == 0
                  ? loss.stack().frames(machine)
                  : Backtrace.framesAt(machine.image(), firstLine(loss.pc()), 0)));
    }
    Finding finding =
        Finding.of(
            Finding.Kind.LEAK,
            Cause.LOST_BLOCK,
            events,
            "When the program ended, nothing pointed at " + (blocks.size() == 1 ? "it." : "them."));
    return loss == null
        ? finding
        : finding.withFix(loss.way().fix).about(finding.subject() + " " + loss.way());
  }

  /** A function's first instructions may have no line. */
  private long firstLine(long pc) {
    Routine routine = machine.image().routineAt(pc);
    long at = pc;
    while (routine != null
        && at + Instruction.SIZE < routine.end()
        && machine.image().positionOf(at) == null) {
      at += Instruction.SIZE;
    }
    return at;
  }
}
