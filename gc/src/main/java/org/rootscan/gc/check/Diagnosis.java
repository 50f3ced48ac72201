package org.rootscan.gc.check;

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
import org.rootscan.gc.check.Hideout.Rank;
import org.rootscan.gc.check.Ledger.Fate;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.JumpBuffer;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.WindowRing;

/**
 * Looks, in a replay that has reached the fatal collection, for where a doomed object's references
 * were.
 */
final class Diagnosis {
  /** How far to follow references that are themselves in doomed objects. */
  private static final int MOST_ANCESTORS = 16;

  private final Tracker tracker;
  private final Machine machine;
  private final ObjectSpace space;
  private final Ledger ledger;

  /** The ledger of the first run, which knows who is going to die. */
  private final Ledger future;

  private final int scan;
  private final int wordSize;

  private final BlockOwners owners;

  private final MissedWords words;

  Diagnosis(Tracker tracker, Ledger future) {
    this.tracker = tracker;
    this.future = future;
    machine = tracker.session.machine();
    space = tracker.session.space();
    ledger = tracker.ledger;
    scan = tracker.runtime.books.scans;
    wordSize = machine.spec().wordSize();
    owners = new BlockOwners(tracker);
    words = new MissedWords(tracker, future, owners);
  }

  /**
   * The place that best explains an object's fate.
   *
   * @param source where the program later loaded its pointer from, or 0
   */
  Hideout explain(int doomed, long source) {
    List<Hideout> found = new ArrayList<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(doomed));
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
                    (Hideout place) ->
                        place.rank().isAbove(Rank.DERIVED) ? place.rank() : Rank.DERIVED)
                .thenComparing(place -> source == 0 || place.address() != source)
                .thenComparing(Hideout::rank))
        .orElse(
            new Hideout(
                0,
                "a register that was no longer live",
                Cause.MISSING_GUARD,
                "which a compiler is free to reuse",
                Rank.SCRATCH));
  }

  private void inTracedFields(int doomed, List<Hideout> found) {
    long address = ledger.address(doomed);
    List<Long> parents = new ArrayList<>();
    space
        .collector()
        .forEachObject(
            parent -> {
              if (survives(ledger.liveAt(parent)) && Children.include(space, parent, address)) {
                parents.add(parent);
              }
            });
    if (parents.isEmpty() || future.fate(doomed) == Fate.MOVED) {
      return;
    }
    Map<Integer, Integer> writers = writersOf(doomed);
    for (long parent : parents) {
      int number = ledger.liveAt(parent);
      int writer = writers.getOrDefault(number, writers.getOrDefault(0, 0));
      found.add(
          new Hideout(
              0,
              Places.anObject(space, parent) + " made at " + tracker.lineAt(ledger.site(number)),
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
  private Map<Integer, Integer> writersOf(int doomed) {
    Map<Integer, Integer> writers = new HashMap<>();
    tracker.shadow.memory.forEach(
        origin -> origin == doomed,
        address -> {
          int holder = holderOf(address);
          if (holder != 0 || (ledger.blockHolding(address) != 0 && !isOnStack(address))) {
            writers.putIfAbsent(holder, tracker.shadow.writers.get(address));
          }
        });
    return writers;
  }

  private boolean isOnStack(long address) {
    return tracker.runtime.threadStacks.stream().anyMatch(area -> area.covers(address));
  }

  private void inRegisters(int doomed, List<Hideout> found) {
    int windows = machine.registers() instanceof WindowRing ring ? ring.resident() : 1;
    for (int age = 0; age < windows; age++) {
      for (int register = age == 0 ? 1 : Register.L0; register < Register.FP; register++) {
        int index =
            register >= Register.O0 && machine.registers() instanceof WindowRing ring
                ? ring.locate(age, register)
                : register;
        int origin = tracker.shadow.registers[tracker.shadow.cell(index)];
        if (Register.isNamed(register) && !Origin.isStale(origin) && leadsTo(origin, doomed)) {
          Hideout exact =
              named(
                  register(register, age),
                  tracker.shadow.registerWriters[tracker.shadow.cell(index)]);
          found.add(
              register < Register.L0
                  ? exact
                  : unlessExact(exact, doomed, origin, machine.cpu().file[index]));
        }
      }
    }
  }

  private Hideout named(Hideout found, int writer) {
    return new Hideout(
        found.address(),
        tracker.named(found.place(), writer),
        found.cause(),
        found.why(),
        found.rank());
  }

  private Hideout register(int register, int age) {
    String argument = age == 0 ? tracker.runtime.argumentIn(register) : null;
    String name = argument != null ? argument : Register.name(register);
    if (register < Register.L0) {
      return new Hideout(
          0,
          name,
          Cause.UNSAVED_REGISTER,
          "a scratch register, which no call keeps and no scan reads",
          Rank.SCRATCH);
    }
    if (age > 0) {
      return new Hideout(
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
    return new Hideout(
        0,
        name,
        Cause.UNSAVED_REGISTER,
        why.isEmpty() ? "and registers are not being scanned" : why,
        Rank.MACHINE);
  }

  private void inMemory(int doomed, List<Hideout> found, IntConsumer doomedParents) {
    long[] after = {0};
    tracker.shadow.memory.forEach(
        origin -> !Origin.isStale(origin) && leadsTo(origin, doomed),
        address -> {
          if (address < after[0] || !machine.memory().contains(address, wordSize)) {
            return;
          }
          after[0] = address + wordSize;
          int holder = holderOf(address);
          if (holder != 0 && !survives(holder)) {
            doomedParents.accept(holder);
            return;
          }
          Hideout exact = words.explain(address, holder, doomed);
          if (exact != null) {
            found.add(
                unlessExact(
                    named(exact, tracker.shadow.writers.get(address)),
                    doomed,
                    tracker.shadow.memory.get(address),
                    machine.memory().wordAt(machine.memory().offsetOf(address, wordSize))));
          }
        });
  }

  /** What is not the reference itself would be missed wherever it was. */
  private Hideout unlessExact(Hideout exact, int doomed, int origin, long value) {
    if (origin == doomed && value == ledger.address(doomed)) {
      return exact;
    }
    if (!ledger.covers(origin, value)) {
      return new Hideout(
          exact.address(),
          exact.place(),
          Cause.DISGUISED_POINTER,
          "which held its address disguised by arithmetic",
          Rank.DISGUISED);
    }
    String into = origin == doomed ? "the middle of its slot" : "its buffer";
    return new Hideout(
        exact.address(),
        exact.place(),
        Cause.MISSING_GUARD,
        "which points into " + into + ", and the scan does not follow that",
        exact.rank() == Rank.MACHINE ? Rank.DERIVED : Rank.DISGUISED);
  }

  private boolean leadsTo(int origin, int doomed) {
    boolean ownsIt =
        owners.of(origin) == doomed
            || (origin < future.count()
                && !future.isObject(origin)
                && future.link(origin) == doomed);
    return origin == doomed
        || ledger.otherHalf(origin, doomed) != 0
        || (ownsIt && future.fate(doomed) != Fate.MOVED);
  }

  /** The object whose slot or buffer holds an address, or 0. */
  private int holderOf(long address) {
    long slot = space.collector().objectHolding(address, space.slots().size());
    return slot != 0 ? ledger.lastAt(slot) : owners.of(ledger.blockHolding(address));
  }

  private boolean survives(int object) {
    return object != 0
        && !ledger.isDead(object)
        && (future.fate(object) != Fate.FREED || future.death(object) > scan);
  }
}
