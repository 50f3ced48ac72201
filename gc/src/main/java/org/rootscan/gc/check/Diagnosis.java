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
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.Ledger.Fate;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.GuestStack;
import org.rootscan.vm.machine.JumpBuffer;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.StackArea;
import org.rootscan.vm.machine.WindowRing;

/**
 * Looks, in a replay that has reached the fatal collection, for where a doomed object's references
 * were.
 */
final class Diagnosis {
  /** How far to follow references that are themselves in doomed objects. */
  private static final int MOST_ANCESTORS = 16;

  // Ranks. A reference in the machine is the program's working copy; one in a global may be only a
  // note.
  private static final int BARRIER = 0;
  private static final int MACHINE = 1;
  private static final int DERIVED = 2;
  private static final int BLOCK = 3;
  private static final int GLOBAL = 4;
  private static final int DISGUISED = 5;
  private static final int SCRATCH = 6;

  private final Tracker tracker;
  private final Machine machine;
  private final ObjectSpace space;
  private final Ledger ledger;

  /** The ledger of the first run, which knows who is going to die. */
  private final Ledger future;

  private final int scan;
  private final int wordSize;

  /** Each block that an object owns or wraps, to that object. */
  private final Map<Integer, Integer> owners;

  Diagnosis(Tracker tracker, Ledger future) {
    this.tracker = tracker;
    this.future = future;
    machine = tracker.session.machine();
    space = tracker.session.space();
    ledger = tracker.ledger;
    scan = tracker.runtime.books.scans;
    wordSize = machine.spec().wordSize();
    owners = ownersOfBlocks(tracker);
  }

  static Map<Integer, Integer> ownersOfBlocks(Tracker tracker) {
    ObjectSpace space = tracker.session.space();
    Ledger ledger = tracker.ledger;
    Map<Integer, Integer> owners = new HashMap<>();
    space
        .collector()
        .forEachObject(
            object -> {
              int number = ledger.liveAt(object);
              space
                  .graph()
                  .forEachBuffer(object, block -> owners.put(ledger.liveAt(block), number));
              if (space.slots().typeOf(object) == ObjectType.DATA) {
                owners.put(ledger.liveAt(space.wrapped().data(object)), number);
              }
            });
    owners.remove(0);
    return owners;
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
            Comparator.comparingInt((Hideout place) -> Math.min(place.rank(), DERIVED))
                .thenComparing(place -> source == 0 || place.address() != source)
                .thenComparingInt(Hideout::rank))
        .orElse(
            new Hideout(
                0,
                "a register that was no longer live",
                Cause.MISSING_GUARD,
                "which a compiler is free to reuse",
                SCRATCH));
  }

  private void inTracedFields(int doomed, List<Hideout> found) {
    long address = ledger.address(doomed);
    space
        .collector()
        .forEachObject(
            parent -> {
              if (survives(ledger.liveAt(parent)) && Children.include(space, parent, address)) {
                String place =
                    Places.anObject(space, parent)
                        + " made at "
                        + tracker.lineAt(ledger.site(ledger.liveAt(parent)));
                if (future.fate(doomed) != Fate.MOVED) {
                  found.add(
                      new Hideout(
                          0,
                          place,
                          Cause.MISSING_WRITE_BARRIER,
                          "which was old or already marked, and was stored into without a write"
                              + " barrier, so it was not scanned again",
                          BARRIER));
                }
              }
            });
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
          SCRATCH);
    }
    if (age > 0) {
      return new Hideout(
          0,
          name + " of a caller's window",
          Cause.UNFLUSHED_WINDOW,
          "which was still in the register file because the windows were not flushed",
          MACHINE);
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
        MACHINE);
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
          Hideout exact = word(address, holder, doomed);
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

  /**
   * Why a reference in a word would have been missed; null if the word is not in use, or the
   * collector looks after it.
   */
  private @Nullable Hideout word(long address, int holder, int doomed) {
    StackArea own = space.roots().stackStart().area();
    boolean onOwnStack = own.holds(machine.cpu().sp());
    if (address >= own.low() && address < own.backingHigh()) {
      return onOwnStack
          ? onStack(address, own)
          : foreign(address, "the thread's own stack, while the program ran on another");
    }
    if (tracker.runtime.foreignStacks.stream()
            .anyMatch(area -> address >= area.low() && address < area.backingHigh())
        || tracker.runtime.isInContext(address)) {
      return foreign(address, "a stack or a saved context that the program switched to by itself");
    }
    if (address < machine.map().stack().low()) {
      return new Hideout(
          address,
          Places.global(machine.image(), address),
          Cause.UNREGISTERED_GLOBAL,
          "and globals are not roots until they are registered",
          GLOBAL);
    }
    int block = ledger.blockHolding(address);
    if (block != 0) {
      return inBlock(address, block, holder, doomed);
    }
    return holder != 0 ? null : onSuspendedStack(address);
  }

  private @Nullable Hideout inBlock(long address, int block, int holder, int doomed) {
    String place =
        "byte "
            + (address - ledger.address(block))
            + " of the block allocated at "
            + tracker.lineAt(ledger.site(block));
    boolean wrapped =
        holder == 0 || space.slots().typeOf(ledger.address(holder)) == ObjectType.DATA;
    if (future.fate(doomed) == Fate.MOVED && isMarkedMovable(doomed) && wrapped) {
      return new Hideout(
          address,
          place,
          Cause.MISSING_DCOMPACT,
          "which was marked as movable and then not updated",
          MACHINE);
    }
    return wrapped
        ? new Hideout(
            address,
            place,
            Cause.UNMARKED_FIELD,
            "which no dmark marked; malloc'd memory is not scanned",
            BLOCK)
        : null;
  }

  private boolean isMarkedMovable(int doomed) {
    return owners.values().stream()
        .distinct()
        .map(ledger::address)
        .anyMatch(
            owner ->
                space.slots().typeOf(owner) == ObjectType.DATA
                    && Children.include(space, owner, ledger.address(doomed)));
  }

  private @Nullable Hideout onStack(long address, StackArea area) {
    if (address >= area.high()) {
      return address >= machine.registers().backingStoreTop() ? null : backingStore(address);
    }
    boolean up = machine.spec().stackGrowsUp();
    long end = machine.stack().offset(machine.cpu().sp(), -GuestStack.saveAreaSize(machine.spec()));
    if (up ? address >= end : address < end) {
      return null;
    }
    String place = Places.onStack(machine, address);
    long start = space.roots().stackStart().address();
    if (up ? address < start : address >= start) {
      return new Hideout(
          address,
          place,
          Cause.OUTSIDE_STACK_RANGE,
          "which is older than the stack's start as Init_stack set it",
          MACHINE);
    }
    return address % wordSize != 0
        ? misaligned(address, place)
        : new Hideout(
            address,
            place,
            Cause.OUTSIDE_STACK_RANGE,
            "and the scan assumed that the stack grows the other way",
            MACHINE);
  }

  private @Nullable Hideout onSuspendedStack(long address) {
    for (StackArea area : tracker.runtime.threadStacks) {
      if (address >= area.low() && address < area.backingHigh()) {
        String place = "a word of a suspended thread's stack";
        return address >= area.high()
            ? backingStore(address)
            : address % wordSize != 0
                ? misaligned(address, place)
                : new Hideout(
                    address,
                    place,
                    Cause.OUTSIDE_STACK_RANGE,
                    "which is outside the range that was scanned",
                    DISGUISED);
      }
    }
    return null;
  }

  private static Hideout backingStore(long address) {
    return new Hideout(
        address,
        "a caller's register, spilled to the backing store",
        Cause.UNSCANNED_BACKING_STORE,
        "which was not scanned",
        MACHINE);
  }

  private Hideout misaligned(long address, String place) {
    return new Hideout(
        address,
        place,
        Cause.MISALIGNED_STACK_WORD,
        "which is "
            + address % wordSize
            + " bytes off a word boundary, and there was no shifted pass",
        MACHINE);
  }

  private static Hideout foreign(long address, String place) {
    return new Hideout(
        address, place, Cause.UNSCANNED_STACK, "which the collector was not told of", MACHINE);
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
          DISGUISED);
    }
    String into = origin == doomed ? "the middle of its slot" : "its buffer";
    return new Hideout(
        exact.address(),
        exact.place(),
        Cause.MISSING_GUARD,
        "which points into " + into + ", and the scan does not follow that",
        exact.rank() == MACHINE ? DERIVED : DISGUISED);
  }

  private boolean leadsTo(int origin, int doomed) {
    boolean ownsIt =
        owners.getOrDefault(origin, 0) == doomed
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
    return slot != 0 ? ledger.lastAt(slot) : owners.getOrDefault(ledger.blockHolding(address), 0);
  }

  private boolean survives(int object) {
    return object != 0
        && !ledger.isDead(object)
        && (future.fate(object) != Fate.FREED || future.death(object) > scan);
  }
}
