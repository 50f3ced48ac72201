package org.rootscan.gc.check;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.objects.ObjectSpace;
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
final class RuntimeTracker implements Watcher {
  private static final int RECENT = 16;

  /**
   * The registers that a call leaves with nothing of use: the scratch ones, and all outs but the
   * results.
   */
  private static final int CLOBBERED = 0xfe | (0xf << (Register.O0 + 2));

  final Bookkeeper books;

  /** Whether memory is being used by the runtime, and not by one of the program's instructions. */
  boolean active;

  /** Stacks that the program has run on and the collector was not told of. */
  final Set<StackArea> foreignStacks = new LinkedHashSet<>();

  /** Stacks that it has run on and the collector knows. */
  final Set<StackArea> threadStacks = new LinkedHashSet<>();

  /** Words that registers were saved in by {@code getcontext} or {@code swapcontext}. */
  private final Set<Long> contextWords = new HashSet<>();

  private @Nullable StackArea lastArea;
  private boolean savingContext;
  private final Tracker tracker;
  private final Shadow shadow;
  private final Ledger ledger;
  private final Machine machine;
  private final Cpu cpu;
  private final ObjectSpace space;
  private final int wordSize;
  private Hand hand = new Hand();

  /** What the running runtime function has in hand. One that waits for a callback keeps its own. */
  static final class Hand {
    private final long[] values = new long[RECENT];
    private final int[] origins = new int[RECENT];
    private final long[] sources = new long[RECENT];
    private int count;
    private @Nullable HostFunction function;

    /** Whether a dmark or a dfree called the function. */
    private boolean calledInCollection;
  }

  RuntimeTracker(Tracker tracker) {
    this.tracker = tracker;
    shadow = tracker.shadow;
    ledger = tracker.ledger;
    machine = tracker.session.machine();
    cpu = machine.cpu();
    space = tracker.session.space();
    wordSize = machine.spec().wordSize();
    books = new Bookkeeper(tracker, this);
  }

  /** Executes {@code sys}. */
  void enter(Interpreter interpreter) {
    HostFunction function = machine.linkage().functionAt(cpu.pc);
    boolean resuming = machine.code().fetch(cpu.pc).extra() == Linkage.RESUME;
    long next = cpu.pc + Instruction.SIZE;
    int site = tracker.site;
    hand.function = function;
    hand.count = 0;
    hand.calledInCollection = space.collector().isCollecting();
    int arity = arity();
    for (int i = arity - 1; i >= 0; i--) {
      rememberRegister(Register.I0 + i);
    }
    if (resuming) {
      rememberRegister(Register.O0);
    } else if (machine.registers() instanceof WindowRing) {
      shadow.kill((Register.CALLEE_SAVED << Register.L0) & ~(((1 << arity) - 1) << Register.I0));
    }
    savingContext = function != null && function.name().endsWith("context");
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
  Hand callBack() {
    handOver(active ? Register.ARGUMENTS : 0);
    active = false;
    Hand interrupted = hand;
    hand = new Hand();
    return interrupted;
  }

  /** The callback has returned to the function that was waiting. */
  void resume(Hand interrupted) {
    hand = interrupted;
    active = true;
  }

  /** How the running runtime function knows a register; null if it is none of its arguments. */
  @Nullable String argumentIn(int register) {
    return hand.function != null && register >= Register.I0 && register < Register.I0 + arity()
        ? "argument " + (register - Register.I0 + 1) + " of " + hand.function.name()
        : null;
  }

  private int arity() {
    return hand.function == null ? 0 : hand.function.arity();
  }

  /** Gives origins to what the runtime has put in so many of the outs. */
  private void handOver(int count) {
    for (int i = 0; i < count; i++) {
      long value = cpu.get(Register.O0 + i);
      int number = Origin.number(originOf(value));
      shadow.set(
          Register.O0 + i,
          number != 0 || i > 0 ? number : ledger.blockHolding(value),
          sourceOf(value),
          tracker.site);
    }
  }

  /** Notes which stack a frame has been opened on. */
  void noteStack() {
    StackArea area = machine.stack().area();
    if (!area.holds(cpu.sp())) {
      int block = ledger.blockHolding(cpu.sp());
      if (block != 0) {
        foreignStacks.add(StackArea.at(machine.spec(), ledger.address(block), ledger.size(block)));
      }
    } else if (lastArea == null || area.low() != lastArea.low()) {
      lastArea = area;
      (area.low() == space.roots().stackStart().area().low() ? threadStacks : foreignStacks)
          .add(area);
    }
  }

  boolean isInContext(long address) {
    return contextWords.contains(address);
  }

  void remember(long value, int origin, long source) {
    int index = hand.count++ % RECENT;
    hand.values[index] = value;
    hand.origins[index] = origin;
    hand.sources[index] = source;
    // Stay a multiple of the ring's size away from overflow.
    hand.count = hand.count == 2 * RECENT ? RECENT : hand.count;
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
    return index >= 0 ? hand.origins[index] : ledger.liveAt(value);
  }

  long sourceOf(long value) {
    int index = find(value);
    return index >= 0 ? hand.sources[index] : 0;
  }

  private int find(long value) {
    for (int age = 1; age <= Math.min(hand.count, RECENT); age++) {
      if (hand.values[(hand.count - age) % RECENT] == value) {
        return (hand.count - age) % RECENT;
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
              : space.collector().isCollecting()
                  ? ledger.liveAt(value)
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
        || books.inspecting
        || space.collector().isCollecting() != hand.calledInCollection) {
      return;
    }
    // Text is also reached through pointers that were loaded, such as a table's keys.
    int loaded = length == 1 && !hand.calledInCollection ? Origin.number(originOf(address)) : 0;
    int dead =
        ledger.isDead(loaded) && !ledger.isObject(loaded) && ledger.covers(loaded, address)
            ? loaded
            : 0;
    for (int i = 0; i < arity(); i++) {
      int origin = shadow.of(Register.I0 + i);
      if (cpu.get(Register.I0 + i) == address
          && !Origin.isStale(origin)
          && ledger.covers(origin, address)
          && !ledger.isObject(origin)) {
        if (!ledger.isDead(origin)) {
          return;
        }
        dead = origin;
      }
    }
    if (dead != 0 && !books.isRuntimesOwn(dead)) {
      throw books.useOf(dead, sourceOf(address), length + "-byte " + access, address);
    }
  }
}
