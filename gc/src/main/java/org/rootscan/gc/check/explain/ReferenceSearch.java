package org.rootscan.gc.check.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.rootscan.gc.check.explain.MissedReference.Rank;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.retention.BlockOwners;
import org.rootscan.gc.check.track.AllocationTable;
import org.rootscan.gc.check.track.AllocationTable.State;
import org.rootscan.gc.check.track.Origin;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.JumpBuffer;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.WindowRing;

/**
 * Looks, in a replay that has reached the fatal collection, for where a lost object's references
 * were.
 */
final class ReferenceSearch {
  /** How far to follow references that are themselves in lost objects. */
  private static final int MOST_ANCESTORS = 16;

  private final TrackingEngine tracker;
  private final Machine machine;
  private final CheckedHeap heap;
  private final AllocationTable allocations;

  /** The allocation table of the first run, which knows who is going to die. */
  private final AllocationTable firstRun;

  private final int scan;
  private final int wordSize;

  private final BlockOwners owners;

  private final MissedWords words;

  ReferenceSearch(TrackingEngine tracker, AllocationTable firstRun) {
    this.tracker = tracker;
    this.firstRun = firstRun;
    machine = tracker.machine();
    heap = tracker.heap();
    allocations = tracker.allocations();
    scan = tracker.scans();
    wordSize = machine.spec().wordSize();
    owners = new BlockOwners(tracker);
    words = new MissedWords(tracker, firstRun, owners);
  }

  /**
   * The place that best explains an object's fate.
   *
   * @param source where the program later loaded its pointer from, or 0
   */
  MissedReference explain(int lost, long source) {
    List<MissedReference> found = new ArrayList<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(lost));
    Set<Integer> seen = new HashSet<>(pending);
    for (int left = MOST_ANCESTORS; found.isEmpty() && !pending.isEmpty() && left > 0; left--) {
      int object = pending.remove();
      inTracedFields(object, found);
      inRegisters(object, found);
      inMemory(
          object,
          found,
          parent -> {
            if (seen.add(parent)) {
              pending.add(parent);
            }
          });
    }
    // A reference that the scan should have found is the cause, wherever the program took its
    // pointer from afterwards.
    return found.stream()
        .min(
            Comparator.comparing(
                    (MissedReference place) ->
                        place.rank().isAbove(Rank.DERIVED) ? place.rank() : Rank.DERIVED)
                .thenComparing(place -> source == 0 || place.address() != source)
                .thenComparing(MissedReference::rank))
        .orElse(
            new MissedReference(
                0,
                "a register that was no longer live",
                Cause.MISSING_GUARD,
                "which a compiler is free to reuse",
                Rank.SCRATCH));
  }

  private void inTracedFields(int lost, List<MissedReference> found) {
    long address = allocations.address(lost);
    List<Long> parents = new ArrayList<>();
    heap.forEachObject(
        parent -> {
          if (survives(allocations.liveAt(parent)) && heap.refersTo(parent, address)) {
            parents.add(parent);
          }
        });
    if (parents.isEmpty() || firstRun.state(lost) == State.MOVED) {
      return;
    }
    Map<Integer, Integer> writers = writersOf(lost);
    for (long parent : parents) {
      int number = allocations.liveAt(parent);
      int writer = writers.getOrDefault(number, writers.getOrDefault(0, 0));
      found.add(
          new MissedReference(
              0,
              heap.kindOf(parent).withArticle()
                  + " made at "
                  + tracker.lineAt(allocations.site(number)),
              Cause.MISSING_WRITE_BARRIER,
              "which was old or already marked, and was stored into"
                  + (writer == 0 ? "" : " at " + tracker.lineAt(writer))
                  + " without a write barrier, so it was not scanned again",
              Rank.BARRIER));
    }
  }

  /**
   * What put the reference in each object that holds it; under 0, in a block that no object is
   * known to own.
   */
  private Map<Integer, Integer> writersOf(int lost) {
    Map<Integer, Integer> writers = new HashMap<>();
    tracker
        .shadow()
        .forEachAddress(
            origin -> origin == lost,
            address -> {
              int holder = holderOf(address);
              if (holder != 0 || (allocations.blockHolding(address) != 0 && !isOnStack(address))) {
                writers.putIfAbsent(holder, tracker.shadow().writerAt(address));
              }
            });
    return writers;
  }

  private boolean isOnStack(long address) {
    return tracker.hostCalls().threadStacks().stream().anyMatch(area -> area.covers(address));
  }

  private void inRegisters(int lost, List<MissedReference> found) {
    int windows = machine.registers() instanceof WindowRing ring ? ring.resident() : 1;
    for (int age = 0; age < windows; age++) {
      for (int register = age == 0 ? 1 : Register.L0; register < Register.FP; register++) {
        int index =
            register >= Register.O0 && machine.registers() instanceof WindowRing ring
                ? ring.locate(age, register)
                : register;
        int origin = tracker.shadow().originIn(tracker.shadow().cell(index));
        if (Register.isNamed(register) && !Origin.isStale(origin) && leadsTo(origin, lost)) {
          MissedReference exact =
              named(
                  register(register, age), tracker.shadow().writerOf(tracker.shadow().cell(index)));
          found.add(
              register < Register.L0
                  ? exact
                  : unlessExact(exact, lost, origin, machine.cpu().file[index]));
        }
      }
    }
  }

  private MissedReference named(MissedReference found, int writer) {
    return new MissedReference(
        found.address(),
        tracker.named(found.place(), writer),
        found.cause(),
        found.why(),
        found.rank());
  }

  private MissedReference register(int register, int age) {
    String argument = age == 0 ? tracker.hostCalls().argumentIn(register) : null;
    String name = argument != null ? argument : Register.name(register);
    if (register < Register.L0) {
      return new MissedReference(
          0,
          name,
          Cause.UNSAVED_REGISTER,
          "a scratch register, which no call keeps and no scan reads",
          Rank.SCRATCH);
    }
    if (age > 0) {
      return new MissedReference(
          0,
          name + " of a caller's window",
          Cause.UNFLUSHED_WINDOW,
          "which was still in the register file because the windows were not flushed",
          Rank.MACHINE);
    }
    String why =
        switch (machine.spec().setjmp()) {
          case MANGLED -> register == JumpBuffer.MANGLED ? "which setjmp scrambles" : "";
          case PARTIAL -> JumpBuffer.omittedWhenPartial(register) ? "which setjmp leaves out" : "";
          case FULL -> "";
        };
    return new MissedReference(
        0,
        name,
        Cause.UNSAVED_REGISTER,
        why.isEmpty() ? "and registers are not being scanned" : why,
        Rank.MACHINE);
  }

  private void inMemory(int lost, List<MissedReference> found, IntConsumer lostParents) {
    long[] after = {0};
    tracker
        .shadow()
        .forEachAddress(
            origin -> !Origin.isStale(origin) && leadsTo(origin, lost),
            address -> {
              if (address < after[0] || !machine.memory().contains(address, wordSize)) {
                return;
              }
              after[0] = address + wordSize;
              int holder = holderOf(address);
              if (holder != 0 && !survives(holder)) {
                lostParents.accept(holder);
                return;
              }
              MissedReference exact = words.explain(address, holder, lost);
              if (exact != null) {
                found.add(
                    unlessExact(
                        named(exact, tracker.shadow().writerAt(address)),
                        lost,
                        tracker.shadow().originAt(address),
                        machine.memory().wordAt(machine.memory().offsetOf(address, wordSize))));
              }
            });
  }

  /** What is not the reference itself would be missed wherever it was. */
  private MissedReference unlessExact(MissedReference exact, int lost, int origin, long value) {
    if (origin == lost && value == allocations.address(lost)) {
      return exact;
    }
    if (!allocations.covers(origin, value)) {
      return new MissedReference(
          exact.address(),
          exact.place(),
          Cause.DISGUISED_POINTER,
          "which held its address disguised by arithmetic",
          Rank.DISGUISED);
    }
    String into = origin == lost ? "the middle of its slot" : "its buffer";
    return new MissedReference(
        exact.address(),
        exact.place(),
        Cause.MISSING_GUARD,
        "which points into " + into + ", and the scan does not follow that",
        exact.rank() == Rank.MACHINE ? Rank.DERIVED : Rank.DISGUISED);
  }

  private boolean leadsTo(int origin, int lost) {
    boolean ownsIt =
        owners.of(origin) == lost
            || (origin < firstRun.count()
                && !firstRun.isObject(origin)
                && firstRun.link(origin) == lost);
    return origin == lost
        || allocations.otherHalf(origin, lost) != 0
        || (ownsIt && firstRun.state(lost) != State.MOVED);
  }

  /** The object whose slot or buffer holds an address, or 0. */
  private int holderOf(long address) {
    long slot = heap.objectHolding(address);
    return slot != 0 ? allocations.lastAt(slot) : owners.of(allocations.blockHolding(address));
  }

  private boolean survives(int object) {
    return object != 0
        && !allocations.isDead(object)
        && (firstRun.state(object) != State.FREED || firstRun.death(object) > scan);
  }
}
