package org.rootscan.gc.check.own;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.force.Coverage;
import org.rootscan.gc.check.force.Sampler;
import org.rootscan.gc.check.heap.CheckedProcess;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.CallStack;
import org.rootscan.gc.check.track.InstructionListener;
import org.rootscan.gc.check.track.Origin;
import org.rootscan.gc.check.track.ShadowMemory;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.check.track.UseListener;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.ListenerList;
import org.rootscan.gc.event.Statistics;
import org.rootscan.gc.event.StatisticsCounter;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.own.OwnOptions;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.WindowRing;

/**
 * Follows the program into and out of its collector, forces collections, and tells listeners of
 * each.
 */
public final class OwnCollector implements InstructionListener {
  private static final int LOCALS = Register.CALLEE_SAVED << Register.L0;

  /** Where collections are forced. */
  public enum Forcing {
    NOWHERE,
    SAMPLED,
    EVERYWHERE
  }

  private final TrackingEngine tracker;
  private final Machine machine;
  private final Cpu cpu;
  private final OwnFunctions functions;
  final ScanContext context;
  final Lifetimes lifetimes;
  private final ListenerList listeners = new ListenerList();
  private final StatisticsCounter counter = new StatisticsCounter();
  private final Sampler sampler = new Sampler();
  private final Map<Long, ForcedCall> forcedCalls = new HashMap<>();

  /** The calls in progress on each stack, the newest last. */
  private final Map<Long, List<CollectorCall>> callsByStack = new HashMap<>();

  private List<CollectorCall> calls = new ArrayList<>();
  private long stack;
  private @Nullable Open collection;
  private @Nullable Scan latest;
  private @Nullable UseListener uses;
  private Forcing forcing = Forcing.NOWHERE;
  private Runnable afterInstruction = () -> {};
  private boolean hasDumped;
  private long collectorSteps;
  private long lastEntry;
  private long lastCollectingEntry;
  boolean paused;
  boolean readsFigures;

  private record Open(Scan scan, Holders holders, List<CollectorCall> calls) {}

  /**
   * Attaches itself to a process that has not started, which must then be run by {@link #tracker}.
   */
  public OwnCollector(CheckedProcess process, OwnOptions options) {
    machine = process.machine();
    cpu = machine.cpu();
    functions = new OwnFunctions(machine, options);
    tracker = new TrackingEngine(process);
    context = new ScanContext(tracker);
    lifetimes = new Lifetimes(context, functions.collectFrees());
    listeners.add(counter);
    tracker.follow(this);
    tracker.setListener(lifetimes);
    process.libc().serve(new Requests(this));
  }

  public TrackingEngine tracker() {
    return tracker;
  }

  public OwnFunctions functions() {
    return functions;
  }

  public void listen(CollectorListener listener) {
    listeners.add(listener);
  }

  public void force(Forcing where) {
    forcing = where;
  }

  public Statistics statistics() {
    return counter.statistics(census(), tracker.process().libc().heap().malloc().bytesInUse());
  }

  public Census census() {
    return context.objects.census();
  }

  public boolean isCollecting() {
    return collection != null;
  }

  /** The live object that an address is in. */
  public Allocation.@Nullable Own objectAt(long address) {
    return context.objects.holding(address);
  }

  /** By address. */
  public List<Allocation.Own> objects() {
    return List.copyOf(context.objects.all());
  }

  /** Those that the latest collection moved, where they are now. */
  public List<Allocation.Own> moved() {
    return lifetimes.arrived();
  }

  /**
   * How many instructions had run when the program last called its collector to some effect: for a
   * collection if it ever had one.
   */
  public long lastEntry() {
    return lastCollectingEntry != 0 ? lastCollectingEntry : lastEntry;
  }

  /** Collects, from inside a runtime function. */
  public void collectNow() {
    tracker.process().libc().calls().callAndWait(functions.requireForce());
  }

  /** The collection in progress, or else the last. */
  Scan scan() {
    return requireNonNull(latest);
  }

  Coverage coverage() {
    return sampler.coverage();
  }

  boolean isAtWork() {
    return !calls.isEmpty();
  }

  /** Has the program's uses checked, and never the collector's. */
  void check(UseListener listener) {
    uses = listener;
    settle();
  }

  /** Puts off some work until the running runtime function has returned its result. */
  void later(Runnable work) {
    afterInstruction = work;
  }

  @Override
  public void executed(Instruction in) {
    if (in.opcode() == Opcode.SYS) {
      Runnable work = afterInstruction;
      afterInstruction = () -> {};
      work.run();
      noteStack();
    }
    while (!calls.isEmpty()
        && (newest().hasReturned(cpu)
            || (!functions.isEntry(cpu.pc) && newest().isAbandoned(machine, in)))) {
      leave(newest().hasReturned(cpu));
    }
    if (functions.isEntry(cpu.pc)) {
      enter();
    }
    if (calls.isEmpty()) {
      return;
    }
    if (in.opcode() == Opcode.ENTER && machine.registers() instanceof WindowRing) {
      // A new window holds whatever its last user left.
      tracker.shadow().kill(LOCALS & ~((in.extra() << Register.L0) & -(1 << Register.I0)));
    }
    Instruction next = machine.code().find(cpu.pc);
    if (next != null) {
      context.noteNext(isCollectingHere());
      if (isCollectingHere()) {
        scan().computed(in.a());
        scan().beforeExecuting(next);
      }
    }
  }

  private CollectorCall newest() {
    return calls.get(calls.size() - 1);
  }

  @SuppressWarnings("ReferenceEquality") // Each stack has one list.
  private boolean isCollectingHere() {
    return collection != null && collection.calls() == calls;
  }

  private void noteStack() {
    if (machine.stack().area().low() != stack) {
      if (calls.isEmpty()) {
        callsByStack.remove(stack);
      } else {
        callsByStack.put(stack, calls);
      }
      stack = machine.stack().area().low();
      calls = callsByStack.getOrDefault(stack, new ArrayList<>());
      settle();
    }
  }

  private void settle() {
    tracker.setUseListener(calls.isEmpty() ? uses : null);
    tracker.setCollecting(isCollectingHere());
  }

  private void enter() {
    OwnOptions.Allocator allocator = functions.allocatorAt(cpu.pc);
    boolean redundant =
        allocator == null ? collection != null : !calls.isEmpty() && newest().allocator() != null;
    if (redundant) {
      return;
    }
    CollectorCall call = CollectorCall.entering(tracker, allocator);
    lastEntry = calls.isEmpty() ? cpu.steps : lastEntry;
    if (allocator == null) {
      int arguments = functions.argumentsOf(cpu.pc);
      begin(call);
      IntStream.range(0, Register.ARGUMENTS)
          .filter(i -> (arguments >> i & 1) != 0)
          .forEach(i -> scan().takeArgument(Register.O0 + i));
      listeners.collectionStarted(scan().trigger, true);
      return;
    }
    boolean outermost = calls.isEmpty();
    calls.add(call);
    settle();
    if (outermost && functions.force() != 0 && wantsCollection(call.stack())) {
      forcedCalls
          .computeIfAbsent(cpu.pc, entry -> new ForcedCall(tracker, functions, entry))
          .start();
    }
  }

  /** Before its first object a collector may not be ready. */
  boolean wantsCollection(CallStack where) {
    return forcing != Forcing.NOWHERE
        && !paused
        && collection == null
        && context.objects.allocated() > 0
        && (forcing == Forcing.EVERYWHERE
            || sampler.takes(where, tracker.site(), context.work, cpu.steps - collectorSteps));
  }

  private void begin(CollectorCall call) {
    boolean forced = machine.linkage().functionAt(call.returnAddress()) instanceof ForcedCall;
    Scan scan =
        new Scan(
            context,
            latest == null ? 1 : latest.number + 1,
            call,
            forced ? Trigger.STRESS : calls.isEmpty() ? Trigger.CAPI : Trigger.NEWOBJ);
    latest = scan;
    lastCollectingEntry = calls.isEmpty() ? call.steps() : calls.get(0).steps();
    collection = new Open(scan, new Holders(context, scan), calls);
    calls.add(call);
    lifetimes.collectionStarted(scan);
    settle();
  }

  void beginRequested(boolean minor) {
    if (collection == null) {
      begin(CollectorCall.requested(tracker));
      scan().minor = minor;
      listeners.collectionStarted(scan().trigger, !minor);
    } else {
      scan().minor = minor;
    }
  }

  void endRequested() {
    if (!calls.isEmpty() && newest().returnAddress() == 0) {
      leave(true);
    }
  }

  private void leave(boolean returned) {
    CollectorCall call = calls.remove(calls.size() - 1);
    if (call.allocator() == null) {
      finish();
    } else if (returned && cpu.get(Register.O0) != 0) {
      announce(cpu.get(Register.O0), call);
    }
    settle();
  }

  /** The address is in {@code o0}. */
  void announce(long address, CollectorCall call) {
    ShadowMemory shadow = tracker.shadow();
    shadow.setOriginIn(
        shadow.cellOf(Register.O0),
        lifetimes.born(address, Origin.number(shadow.of(Register.O0)), call));
  }

  private void finish() {
    Open finished = requireNonNull(collection);
    Scan scan = finished.scan();
    collection = null;
    collectorSteps += cpu.steps - scan.call.steps();
    Instruction next = machine.code().find(cpu.pc);
    readsFigures |= calls.isEmpty() && next != null && (next.reads() >> Register.O0 & 1) != 0;
    hasDumped |= scan.dumped;
    context.neverDumps = !hasDumped;
    lifetimes.collectionFinished(scan, finished.holders());
    scan.totals()
        .forEach(
            (source, found) -> listeners.rootsScanned(source, found.words(), found.pointers()));
    listeners.collectionFinished(census());
  }

  @Override
  public int loading(Instruction in, long address, int size) {
    return scan().loading(in, address, size);
  }

  /**
   * A word that held a reference still does when the collector has rewritten it, if it leads to an
   * object.
   */
  @Override
  public int storing(long address, int size, long value, int origin) {
    scan().stored(address);
    int before = tracker.shadow().wordAt(address);
    boolean rewrites =
        size == machine.spec().wordSize()
            && scan().wasRead(address)
            && !Origin.isStale(before)
            && tracker.allocations().find(before) instanceof Allocation.Own;
    Allocation.Own target = rewrites ? objectAt(value) : null;
    return target != null ? target.number() : origin;
  }

  @Override
  public void copying(long from, long length) {
    scan().copying(from, length);
  }

  @Override
  public void saved(long address) {
    scan().saved(address);
  }

  @Override
  public void readingFrom(int writer, int pointerOrigin) {
    readsFigures |=
        context.isCollections(writer)
            && !(tracker.allocations().find(pointerOrigin) instanceof Allocation.Own);
  }
}
