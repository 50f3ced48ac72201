package org.rootscan.gc.check.track;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.heap.CollectorControl;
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
  private static final int RECENT = 16;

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

  /** Stacks that it has run on and the collector knows. */
  final Set<StackArea> threadStacks = new LinkedHashSet<>();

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
  private RecentValues recent = new RecentValues();

  /** What the running runtime function has in hand. One that waits for a callback keeps its own. */
  static final class RecentValues {
    private final long[] values = new long[RECENT];
    private final int[] origins = new int[RECENT];
    private final long[] sources = new long[RECENT];
    private int count;
    private @Nullable HostFunction function;

    /** Whether a dmark or a dfree called the function. */
    private boolean calledInCollection;
  }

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
    recent.function = function;
    recent.count = 0;
    recent.calledInCollection = collector.isCollecting();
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
  RecentValues callBack() {
    handOver(active ? Register.ARGUMENTS : 0);
    active = false;
    RecentValues interrupted = recent;
    recent = new RecentValues();
    return interrupted;
  }

  /** The callback has returned to the function that was waiting. */
  void resume(RecentValues interrupted) {
    recent = interrupted;
    active = true;
  }

  /** How the running runtime function knows a register; null if it is none of its arguments. */
  public @Nullable String argumentIn(int register) {
    return recent.function != null && register >= Register.I0 && register < Register.I0 + arity()
        ? "argument " + (register - Register.I0 + 1) + " of " + recent.function.name()
        : null;
  }

  private int arity() {
    return recent.function == null ? 0 : recent.function.arity();
  }

  /** Gives origins to what the runtime has put in so many of the outs. */
  private void handOver(int count) {
    for (int i = 0; i < count; i++) {
      long value = cpu.get(Register.O0 + i);
      int number = Origin.number(originOf(value));
      shadow.set(
          Register.O0 + i,
          number != 0 || i > 0 ? number : allocations.blockHolding(value),
          sourceOf(value),
          tracker.site);
    }
  }

  /** Notes which stack a frame has been opened on. */
  void noteStack() {
    StackArea area = machine.stack().area();
    if (!area.holds(cpu.sp())) {
      int block = allocations.blockHolding(cpu.sp());
      if (block != 0) {
        foreignStacks.add(
            StackArea.at(machine.spec(), allocations.address(block), allocations.size(block)));
      }
    } else if (lastArea == null || area.low() != lastArea.low()) {
      lastArea = area;
      (area.low() == heap.stackStart().area().low() ? threadStacks : foreignStacks).add(area);
    }
  }

  /** Whether a word is on a stack, or in a saved context, that the collector was not told of. */
  public boolean isOnForeignStack(long address) {
    return contextWords.contains(address)
        || foreignStacks.stream().anyMatch(area -> area.covers(address));
  }

  void remember(long value, int origin, long source) {
    int index = recent.count++ % RECENT;
    recent.values[index] = value;
    recent.origins[index] = origin;
    recent.sources[index] = source;
    // Stay a multiple of the ring's size away from overflow.
    recent.count = recent.count == 2 * RECENT ? RECENT : recent.count;
  }

  private void rememberRegister(int register) {
    int origin = shadow.of(register);
    if (origin != Origin.PLAIN && (origin & Origin.DEAD) == 0) {
      remember(cpu.get(register), origin, shadow.sources[shadow.cellOf(register)]);
    }
  }

  /** The origin of a value that the runtime has in hand. */
  int originOf(long value) {
    int index = find(value);
    return index >= 0 ? recent.origins[index] : allocations.liveAt(value);
  }

  long sourceOf(long value) {
    int index = find(value);
    return index >= 0 ? recent.sources[index] : 0;
  }

  private int find(long value) {
    for (int age = 1; age <= Math.min(recent.count, RECENT); age++) {
      if (recent.values[(recent.count - age) % RECENT] == value) {
        return (recent.count - age) % RECENT;
      }
    }
    return -1;
  }

  @Override
  public void loaded(long address, int size) {
    if (active) {
      checkArguments(address, size, "read");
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
      int origin =
          size != wordSize
              ? Origin.PLAIN
              : collector.isCollecting()
                  ? allocations.liveAt(value)
                  : Origin.number(originOf(value));
      shadow.store(address, size, origin, tracker.writer);
    }
  }

  @Override
  public void touching(long address, long length, boolean write) {
    if (active) {
      checkArguments(address, length, write ? "write" : "read");
    }
  }

  @Override
  public void copied(long to, long from, long length) {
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
  }

  @Override
  public void restored(int register, long address, boolean spent) {
    int cell = shadow.cell(register);
    shadow.registers[cell] = shadow.wordAt(address);
    shadow.registerWriters[cell] = shadow.writers.get(address);
    shadow.sources[cell] = address;
    if (spent) {
      shadow.abandon(address, wordSize);
    }
  }

  /**
   * A pointer that was passed to the runtime is used when memory is touched at it, which may be
   * after a collection.
   */
  private void checkArguments(long address, long length, String access) {
    if (!tracker.strict
        || allocationTracker.inspecting
        || collector.isCollecting() != recent.calledInCollection) {
      return;
    }
    // Text is also reached through pointers that were loaded, such as a table's keys.
    int loaded = length == 1 && !recent.calledInCollection ? Origin.number(originOf(address)) : 0;
    int dead =
        allocations.isDead(loaded)
                && !allocations.isObject(loaded)
                && allocations.covers(loaded, address)
            ? loaded
            : 0;
    for (int i = 0; i < arity(); i++) {
      int origin = shadow.of(Register.I0 + i);
      if (cpu.get(Register.I0 + i) == address
          && !Origin.isStale(origin)
          && allocations.covers(origin, address)
          && !allocations.isObject(origin)) {
        if (!allocations.isDead(origin)) {
          return;
        }
        dead = origin;
      }
    }
    if (dead != 0 && !allocationTracker.isRuntimesOwn(dead)) {
      throw allocationTracker.useOf(dead, sourceOf(address), length + "-byte " + access, address);
    }
  }

  public Set<StackArea> threadStacks() {
    return threadStacks;
  }
}
