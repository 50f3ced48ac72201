package org.rootscan.gc.check.track;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.heap.CollectorControl;
import org.rootscan.gc.host.BoundFunction;
import org.rootscan.vm.interpreter.Interpreter;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Linkage;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.StackArea;
import org.rootscan.vm.machine.Watcher;
import org.rootscan.vm.machine.WindowRing;

/**
 * Follows values through the runtime's Java code, which has no registers to shadow.
 *
 * <p>A value that a runtime function stores or returns is one that it was just given, loaded or
 * allocated. So the last few of those are kept with their origins, and looked up by value.
 */
public final class HostCallTracker implements Watcher {

  /**
   * The registers that a call leaves with nothing of use: the scratch ones, and all outs but the
   * results.
   */
  private static final int CLOBBERED = 0xfe | (0xf << (Register.O0 + 2));

  final AllocationTracker allocationTracker;

  /** Whether memory is being used by the runtime, and not by one of the program's instructions. */
  boolean active;

  /** Stacks that the program has run on and the collector was not told of. */
  private final Set<StackArea> foreignStacks = new LinkedHashSet<>();

  /** Words that registers were saved in by {@code getcontext} or {@code swapcontext}. */
  private final Set<Long> contextWords = new HashSet<>();

  private @Nullable StackArea lastArea;
  private boolean savingContext;
  private final TrackingEngine tracker;
  private final ShadowMemory shadow;
  private final AllocationTable allocations;
  private final Machine machine;
  private final Cpu cpu;
  private final CheckedHeap heap;
  private final CollectorControl collector;
  private final int wordSize;
  private RecentValues recent = new RecentValues(null);

  HostCallTracker(TrackingEngine tracker) {
    this.tracker = tracker;
    shadow = tracker.shadow();
    allocations = tracker.allocations();
    machine = tracker.machine();
    cpu = machine.cpu();
    heap = tracker.heap();
    collector = tracker.collector();
    wordSize = machine.spec().wordSize();
    allocationTracker = new AllocationTracker(tracker, this);
  }

  /** Executes {@code sys}. */
  void enter(Interpreter interpreter) {
    HostFunction function = machine.linkage().functionAt(cpu.pc);
    boolean resuming = machine.code().fetch(cpu.pc).extra() == Linkage.RESUME;
    long next = cpu.pc + Instruction.SIZE;
    int site = tracker.site;
    recent.start(function, collector.isCollecting(), allocations.serial());
    int arity = arity();
    for (int i = arity - 1; i >= 0; i--) {
      rememberRegister(Register.I0 + i);
    }
    if (resuming) {
      rememberRegister(Register.O0);
    } else if (machine.registers() instanceof WindowRing) {
      shadow.kill((Register.CALLEE_SAVED << Register.L0) & ~(((1 << arity) - 1) << Register.I0));
    }
    savingContext = function != null && function.usesUserContext();
    active = true;
    interpreter.execute(1);
    savingContext = false;
    if (function instanceof BoundFunction<?> bound) {
      tracker.dependsOnTiming |=
          bound.readsClock()
              || (bound.prints() && !tracker.dependsOnTiming && recent.hasAddressAsNumber());
    }
    if (machine.isReturningToHost()) {
      return;
    }
    active = false;
    tracker.site = site;
    // If control has gone elsewhere, the outs are the arguments of a callback.
    handOver(cpu.pc == next ? 2 : Register.ARGUMENTS);
    if (cpu.pc == next) {
      shadow.kill(CLOBBERED);
    }
  }

  /** The runtime is calling the program and waiting for it, or the program is starting. */
  void callBack() {
    handOver(active ? Register.ARGUMENTS : 0);
    if (active && allocationTracker.releasing != null && cpu.get(Register.O0) != 0) {
      allocationTracker.listener.releasing(
          machine.linkage().callbackTarget(), cpu.get(Register.O0));
    }
    active = false;
    recent = new RecentValues(recent);
  }

  /** The callback has ended, and the function that was waiting goes on. */
  void resume() {
    recent = requireNonNull(recent.outer);
    active = true;
  }

  /**
   * Does the checker's own work from inside a runtime function, which keeps what it has in hand.
   */
  void aside(Runnable work) {
    recent = new RecentValues(recent);
    try {
      work.run();
    } finally {
      resume();
    }
  }

  /** The runtime function that was running has faulted, and the program goes on elsewhere. */
  public void abandon() {
    active = false;
  }

  /**
   * Who is to be told of what the running function does for the program; null if that is the
   * collector's own work.
   */
  @Nullable UseListener checking() {
    return collector.isCollecting() == recent.calledInCollection ? tracker.uses() : null;
  }

  void exempt(@Nullable Allocation block) {
    recent.exempt = block;
  }

  void consume(long value) {
    recent.consume(value);
  }

  /** Gives every origin that is in hand. */
  void forEachOrigin(IntConsumer action) {
    for (RecentValues each = recent; each != null; each = each.outer) {
      for (int index = 0; index < each.size(); index++) {
        action.accept(each.origin(index));
      }
    }
  }

  /** How the running runtime function knows a register; null if it is none of its arguments. */
  public @Nullable String argumentIn(int register) {
    HostFunction function = machine.linkage().functionAt(cpu.pc);
    return function != null && register >= Register.I0 && register < Register.I0 + function.arity()
        ? "argument " + (register - Register.I0 + 1) + " of " + function.name()
        : null;
  }

  private int arity() {
    return recent.function == null ? 0 : recent.function.arity();
  }

  /** Gives origins to what the runtime has put in so many of the outs. */
  private void handOver(int count) {
    for (int i = 0; i < count; i++) {
      long value = cpu.get(Register.O0 + i);
      int origin = Origin.carried(originOf(value));
      Allocation holding =
          origin == Origin.PLAIN && i == 0 ? allocations.blockHolding(value) : null;
      origin = holding != null ? holding.number : origin;
      shadow.set(Register.O0 + i, origin, sourceOf(value), tracker.site);
      Allocation given = allocations.find(origin);
      if (i == 0 && given != null && given.isBlock() && !given.programs) {
        lend(given);
      }
    }
  }

  /**
   * A block that a function returns is a buffer of the object that it was asked about, or else a
   * new one that is the program's own.
   */
  private void lend(Allocation block) {
    Allocation object = null;
    for (int age = 0; age < recent.size(); age++) {
      Allocation each = allocations.find(recent.origin(recent.indexOf(age)));
      object = each != null && each.isObject() ? each.target() : object;
    }
    block.programs =
        object == null
            ? block.serial > recent.serial && !tracker.process().libc().errno().isAt(block.address)
            : object.death == null
                && heap.isLive(object.address)
                && heap.structOf(object.address) == block.address;
    block.lender = object;
  }

  /** Notes which stack a frame has been opened on. */
  void noteStack() {
    StackArea area = machine.stack().area();
    if (!area.holds(cpu.sp())) {
      Allocation block = allocations.blockHolding(cpu.sp());
      if (block != null) {
        foreignStacks.add(StackArea.at(machine.spec(), block.address, block.size));
      }
    } else if (lastArea == null || area.low() != lastArea.low()) {
      lastArea = area;
      if (area.low() != heap.stackStart().area().low()) {
        foreignStacks.add(area);
      }
    }
  }

  /** Whether a word is on a stack, or in a saved context, that the collector was not told of. */
  public boolean isOnForeignStack(long address) {
    for (StackArea area : foreignStacks) {
      if (area.covers(address)) {
        return true;
      }
    }
    return !contextWords.isEmpty() && contextWords.contains(address);
  }

  void remember(long value, int origin, long source) {
    recent.add(value, origin, source);
  }

  private void rememberRegister(int register) {
    int origin = shadow.of(register);
    if (origin != Origin.PLAIN && (origin & Origin.DEAD) == 0) {
      remember(cpu.get(register), origin, shadow.sources[shadow.cellOf(register)]);
    }
  }

  /** The origin of a value that the runtime has in hand. */
  int originOf(long value) {
    int index = recent.find(value);
    return index >= 0 ? recent.origin(index) : allocations.numberAt(value);
  }

  /** Likewise, as it first came to hand. */
  int originGiven(long value) {
    for (int age = recent.size() - 1; age >= 0; age--) {
      if (recent.value(recent.indexOf(age)) == value) {
        return recent.origin(recent.indexOf(age));
      }
    }
    return allocations.numberAt(value);
  }

  long sourceOf(long value) {
    int index = recent.find(value);
    return index >= 0 ? recent.source(index) : 0;
  }

  @Override
  public void loaded(long address, int size) {
    if (active) {
      checkAccess(address, size, false, true);
      int origin = size == wordSize ? shadow.wordAt(address) : Origin.PLAIN;
      if (Origin.number(origin) != 0 && !Origin.isStale(origin)) {
        remember(machine.memory().wordAt((int) (address - machine.spec().base())), origin, address);
      }
    }
  }

  @Override
  public void stored(long address, int size, long value) {
    if (active) {
      // A collector writes only what is live, and may write the address of a slot that has just
      // been used again.
      checkAccess(address, size, true, false);
      int origin =
          size != wordSize
              ? Origin.PLAIN
              : collector.isCollecting()
                  ? allocations.numberAt(value)
                  : Origin.carried(originOf(value));
      shadow.store(address, size, origin, tracker.writer);
    }
  }

  @Override
  public void touching(long address, long length, boolean write) {
    if (active) {
      checkAccess(address, length, write, true);
    }
  }

  @Override
  public void copied(long to, long from, long length) {
    if (tracker.collecting != null && from != 0) {
      tracker.collecting.copying(from, length);
    }
    if (from == 0) {
      shadow.store(to, length, Origin.PLAIN, tracker.writer);
    } else {
      shadow.copy(to, from, length, tracker.writer);
    }
  }

  @Override
  public void saved(int register, long address) {
    if (savingContext) {
      contextWords.add(address);
    }
    int cell = shadow.cell(register);
    shadow.store(
        address,
        wordSize,
        shadow.registers[cell] & ~Origin.UNWRITTEN,
        shadow.registerWriters[cell]);
    if (tracker.collecting != null) {
      tracker.collecting.saved(address);
    }
  }

  @Override
  public void restored(int register, long address, boolean spent) {
    int cell = shadow.cell(register);
    shadow.registers[cell] = shadow.wordAt(address);
    shadow.registerWriters[cell] = shadow.writers.get(address);
    shadow.sources[cell] = address;
    // A collector that has flushed the windows may count on what it flushed, though it returns to
    // some.
    if (spent && (tracker.collecting == null || !(machine.registers() instanceof WindowRing))) {
      shadow.abandon(address, wordSize);
    }
  }

  /**
   * A pointer that was passed to the runtime is used when memory is touched at it, which may be
   * after a collection.
   */
  private void checkAccess(long address, long length, boolean write, boolean bounded) {
    UseListener uses = arity() == 0 ? null : checking();
    if (uses == null) {
      return;
    }
    Allocation pointee = address == recent.readTo && !write && length == 1 ? recent.reading : null;
    boolean continues = pointee != null;
    for (int i = 0; i < arity(); i++) {
      int origin = shadow.of(Register.I0 + i);
      Allocation argument =
          cpu.get(Register.I0 + i) != address || Origin.isStale(origin) || Origin.isDerived(origin)
              ? null
              : allocations.find(origin);
      if (argument != null
          && !argument.isObject()
          && (pointee == null || (!argument.isStale() && argument.contains(address, length)))) {
        pointee = argument;
        continues = false;
      }
    }
    // Text is also reached through pointers that were loaded, such as a table's keys.
    int index = pointee == null && length == 1 ? recent.find(address) : -1;
    Allocation loaded =
        index < 0 || recent.calledInCollection ? null : allocations.find(recent.origin(index));
    pointee = loaded != null && !loaded.isObject() && loaded.covers(address) ? loaded : pointee;
    if (pointee == null || pointee.target().equals(recent.exempt)) {
      return;
    }
    if (!continues) {
      recent.consume(address);
    }
    if (pointee.isStale()) {
      if (pointee.covers(address)) {
        uses.used(
            pointee instanceof Allocation.Bin bin ? bin.table : pointee,
            AccessChecker.describe(length, write, address - pointee.address),
            sourceOf(address));
      }
    } else if (bounded && !pointee.contains(address, length)) {
      recent.reading = null;
      uses.overran(pointee.target(), address, length, write);
    } else if (!write && length == 1) {
      recent.reading = pointee;
      recent.readTo = address + length;
    }
  }
}
