package org.rootscan.gc.check.own;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.InstructionListener;
import org.rootscan.gc.check.track.Origin;
import org.rootscan.gc.check.track.ShadowMemory;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.event.Statistics;
import org.rootscan.gc.event.Trigger;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.StackArea;

/**
 * What one collection reads.
 *
 * <p>The collector's own tables hold the address of every object, so a value does not make a word a
 * reference. Its origin does: only what an allocator returned has an object's. Whatever the
 * collector loads has none, which keeps its mark stack from being a root.
 */
final class Scan {
  /** How a register came to be in memory. */
  enum Saving {
    PROLOGUE,
    DUMP,
    WINDOW
  }

  /** A register with a pointer in it, as it was saved during the collection. */
  record Saved(long address, Allocation pointee, int writer, Saving how, boolean readBefore) {}

  /**
   * So many neighbouring words in a row, read by one instruction, are a scan and no use of a
   * variable.
   */
  private static final int SHORTEST_RUN = 3;

  /**
   * A word that is put together from bytes has no origin, so for so long after one, values stand in
   * for origins.
   */
  private static final int STEPS_TO_DECODE = 100;

  final long number;
  final CollectorCall call;
  final Trigger trigger;
  final List<Reference> references = new ArrayList<>();
  final List<Saved> saved = new ArrayList<>();
  boolean minor;
  boolean flushed;
  boolean dumped;

  /** The ends of what was scanned of the running stack. */
  long stackLow = Long.MAX_VALUE;

  long stackHigh;

  private final ScanContext context;
  private final TrackingEngine tracker;
  private final Machine machine;
  private final ShadowMemory shadow;
  private final int wordSize;
  private final Map<Long, Allocation.Own> lastTargets = new HashMap<>();
  private final Map<Long, Saving> savings = new HashMap<>();
  private final Map<Allocation, Reference> undecoded = new HashMap<>();
  private final Map<RootSource, long[]> totals = new EnumMap<>(RootSource.class);
  private Runnable atFirstScan = () -> {};
  private Saving saving = Saving.PROLOGUE;
  private long piecedUntil;

  Scan(ScanContext context, long number, CollectorCall call, Trigger trigger) {
    this.context = context;
    this.number = number;
    this.call = call;
    this.trigger = trigger;
    tracker = context.tracker;
    machine = tracker.machine();
    shadow = tracker.shadow();
    wordSize = machine.spec().wordSize();
    context.read.clear();
  }

  /** Sets what is run as the collector starts to scan the stack. */
  void atFirstScan(Runnable action) {
    atFirstScan = action;
  }

  /** Whether a word has been read at just this address. */
  boolean wasRead(long address) {
    return machine.memory().contains(address, 1) && context.read.get(offsetOf(address));
  }

  /** Whether every word of an object has been read, as it is when it is marked. */
  boolean hasScanned(Allocation object) {
    for (long at = 0; at + wordSize <= object.size; at += wordSize) {
      if (!wasRead(object.address + at)) {
        return false;
      }
    }
    return object.size >= wordSize;
  }

  boolean hasLookedInto(Allocation object) {
    int next = context.read.nextSetBit(offsetOf(object.address));
    return next >= 0 && next < offsetOf(object.address) + object.size;
  }

  /** The words that were read in each source of roots, and those that led to an object. */
  Map<RootSource, Statistics.Roots> totals() {
    Map<RootSource, Statistics.Roots> all = new EnumMap<>(RootSource.class);
    totals.forEach((source, counts) -> all.put(source, new Statistics.Roots(counts[0], counts[1])));
    return all;
  }

  /** The collection is given the value of a register. */
  void takeArgument(int register) {
    long value = machine.cpu().get(register);
    if (tracker.allocations().find(shadow.of(register)) instanceof Allocation.Own object
        && !object.isStale()) {
      references.add(
          new Reference(
              0,
              value,
              shadow.writerOf(shadow.cellOf(register)),
              RootSource.REGISTERS,
              null,
              object,
              Reference.formOf(value, object),
              null));
    }
  }

  /** The collector loads from memory. Returns the origin of the result, or that it is to be 0. */
  int loading(Instruction in, long address, int size) {
    if (!machine.memory().contains(address, Math.max(size, wordSize))) {
      return Origin.PLAIN;
    }
    if (size < wordSize) {
      return loadingPart(address);
    }
    boolean variable = in.b() == Register.FP;
    int run = variable ? 0 : context.runAt(address);
    if (run >= SHORTEST_RUN && machine.stack().area().holds(address)) {
      long before = context.startOfRun();
      stackLow = Math.min(stackLow, Math.min(address, before));
      stackHigh = Math.max(stackHigh, Math.max(address, before) + wordSize);
      atFirstScan.run();
      atFirstScan = () -> {};
    }
    int origin = read(address, !variable, run > 1);
    if (size > wordSize) {
      read(address + wordSize, !variable, run > 1);
    }
    return origin;
  }

  /** Where a machine insists on alignment, a word may be read a byte at a time. */
  private int loadingPart(long address) {
    int origin = shadow.originAt(address);
    if (!(tracker.allocations().find(origin) instanceof Allocation.Own object)) {
      return Origin.PLAIN;
    }
    boolean starts =
        shadow.wordAt(address) == origin
            && (object.covers(wordAt(address)) || address % wordSize == 0);
    if (starts && read(address, true, true) > Origin.PLAIN) {
      piecedUntil = machine.cpu().steps + STEPS_TO_DECODE;
    }
    return context.removesLuck && Origin.isStale(origin)
        ? InstructionListener.ERASED
        : Origin.PLAIN;
  }

  void copying(long from, long length) {
    for (long at = from; at + wordSize <= from + length; at += wordSize) {
      read(at, true, false);
    }
  }

  /** A disguised word counts once the collector has made an address of it. */
  void computed(int register) {
    int origin = shadow.of(register);
    if (undecoded.isEmpty() || Origin.isDerived(origin)) {
      return;
    }
    Reference disguised =
        undecoded.remove(
            origin == Origin.PLAIN && machine.cpu().steps < piecedUntil
                ? context.objects.holding(machine.cpu().get(register))
                : tracker.allocations().find(origin));
    if (disguised != null) {
      references.add(disguised);
      shadow.setOriginIn(shadow.cellOf(register), Origin.PLAIN);
    }
  }

  /** Notes what the next instruction does to the registers. */
  void beforeExecuting(Instruction in) {
    boolean flat = machine.spec().registers() == MachineSpec.Registers.FLAT;
    HostFunction host =
        in.opcode() == Opcode.SYS ? machine.linkage().functionAt(machine.cpu().pc) : null;
    String name = host == null ? "" : host.name();
    boolean dumps =
        in.opcode() == Opcode.SETJMP
            || name.endsWith("setjmp")
            || name.endsWith("context")
            || (flat && in.opcode() == Opcode.ENTER && in.extra() == Register.CALLEE_SAVED);
    flushed |=
        in.opcode() == Opcode.FLUSHW
            || name.equals("rs_flush_windows")
            || name.equals("rs_backing_store_top")
            || (dumps && machine.spec().setjmpFlushes());
    dumped |= dumps;
    saving =
        dumps && !(machine.spec().setjmpFlushes() && !flat)
            ? Saving.DUMP
            : flat ? Saving.PROLOGUE : Saving.WINDOW;
  }

  void saved(long address) {
    savings.put(address, saving);
    int origin = shadow.wordAt(address);
    Allocation pointee = tracker.allocations().find(origin);
    if (pointee != null
        && !Origin.isStale(origin)
        && (pointee instanceof Allocation.Own || pointee.isBlock())) {
      // Marking saves the same few registers over and over, and the first times tell all.
      if (saving != Saving.PROLOGUE || saved.size() < ScanContext.MOST_SAVED) {
        saved.add(new Saved(address, pointee, shadow.writerAt(address), saving, wasRead(address)));
      }
    }
  }

  void stored(long address) {
    savings.remove(address);
  }

  private int read(long address, boolean counts, boolean inRun) {
    context.work++;
    boolean first = !context.read.get(offsetOf(address));
    context.read.set(offsetOf(address));
    long value = wordAt(address);
    int origin = shadow.wordAt(address);
    Allocation.Own within = context.objects.holding(address);
    RootSource source = within != null ? RootSource.REGISTERED : sourceOf(address);
    Reference found = judge(address, value, origin, source, within);
    if (first
        && within == null
        && (found != null
            || (counts
                && source != RootSource.REGISTERED
                && (inRun || source != RootSource.GLOBALS)))) {
      long[] total = totals.computeIfAbsent(source, unused -> new long[2]);
      total[0]++;
      total[1] += found != null && found.form() != Reference.Form.DISGUISED ? 1 : 0;
    }
    if (found == null) {
      return Origin.PLAIN;
    }
    if (context.removesLuck && found.isStale()) {
      return InstructionListener.ERASED;
    }
    if (found.form() == Reference.Form.DISGUISED) {
      undecoded.put(found.target(), found);
      return found.target().number() | Origin.DERIVED;
    }
    if (!found.target().equals(lastTargets.put(address, found.target()))) {
      references.add(found);
    }
    return Origin.PLAIN;
  }

  private @Nullable Reference judge(
      long address, long value, int origin, RootSource source, Allocation.@Nullable Own within) {
    Allocation from = tracker.allocations().find(origin);
    boolean made = from instanceof Allocation.Own && !from.isStale();
    Allocation.Own target =
        made && from instanceof Allocation.Own own && (own.covers(value) || !Origin.isStale(origin))
            ? own
            : context.objects.holding(value);
    if (target == null) {
      return null;
    }
    int writer = shadow.writerAt(address);
    Cause accident = staleness(address, origin);
    if (accident == null && !target.equals(from)) {
      boolean onStack = source != RootSource.GLOBALS && source != RootSource.REGISTERED;
      if (within == null && (context.isCollectors(writer) || (from != null && !onStack))) {
        return null;
      }
      accident =
          within != null
              ? null
              : address % wordSize != 0 && origin == Origin.PLAIN
                  ? Cause.STRADDLING_WORD
                  : Cause.INTEGER;
    }
    return new Reference(
        address, value, writer, source, within, target, Reference.formOf(value, target), accident);
  }

  /**
   * A collector that dumps no registers finds some anyway, if its own functions happen to save
   * them. That is luck too.
   */
  private @Nullable Cause staleness(long address, int origin) {
    long sp = machine.cpu().sp();
    boolean popped =
        machine.stack().area().holds(address)
            && machine.stack().area().holds(sp)
            && (machine.spec().stackGrowsUp() ? address >= sp : address < sp);
    if ((origin & Origin.DEAD) != 0
        || (context.removesLuck
            && context.neverDumps
            && !dumped
            && savings.get(address) == Saving.PROLOGUE)) {
      return Cause.STALE_REGISTER;
    }
    return popped || Origin.isStale(origin) ? Cause.STALE_SLOT : null;
  }

  RootSource sourceOf(long address) {
    StackArea running = machine.stack().area();
    if (savings.get(address) == Saving.DUMP) {
      return RootSource.REGISTERS;
    }
    if (running.covers(address)) {
      return address >= running.high()
          ? RootSource.BACKING_STORE
          : address % wordSize != 0 ? RootSource.SHIFTED : RootSource.STACK;
    }
    if (machine.map().stack().covers(address) || tracker.hostCalls().isOnForeignStack(address)) {
      return RootSource.THREAD_STACKS;
    }
    return address < machine.map().stack().low() ? RootSource.GLOBALS : RootSource.REGISTERED;
  }

  private long wordAt(long address) {
    return machine.memory().wordAt(offsetOf(address));
  }

  private int offsetOf(long address) {
    return (int) (address - machine.spec().base());
  }
}
