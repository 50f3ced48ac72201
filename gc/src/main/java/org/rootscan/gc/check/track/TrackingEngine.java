package org.rootscan.gc.check.track;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.heap.CheckedProcess;
import org.rootscan.gc.check.heap.CollectorControl;
import org.rootscan.gc.event.Supervisor;
import org.rootscan.vm.interpreter.Interpreter;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Code;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Engine;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.Machine;

/**
 * The interpreter, with origins following every value. By itself it never changes a run.
 *
 * <p>This class and {@link ValueTracker} follow the program's own instructions. {@link
 * HostCallTracker} follows what the runtime does for it.
 */
public final class TrackingEngine implements Engine {

  private final CheckedProcess process;
  private final CheckedHeap heap;
  private final CollectorControl collector;
  private final ShadowMemory shadow;
  private final AllocationTable allocations;
  private final HostCallTracker hostCalls;

  private final ValueTracker values;
  private final AccessChecker accesses;
  private final FrameSlots frameSlots;
  private final CallStack.Recorder stacks;
  private @Nullable UseListener uses;
  private @Nullable InstructionListener follower;

  /** The follower, while the program's own collector is collecting. */
  @Nullable InstructionListener collecting;

  private boolean inspecting;
  private boolean supervised;

  /**
   * Whether the program has read a figure, an address or a clock, so that its output may differ
   * from run to run.
   */
  boolean dependsOnTiming;

  /** The program's most recent call, as a place plus one. */
  int site;

  /** The instruction being executed, likewise; for the runtime's, the call that led there. */
  int writer;

  private final Machine machine;
  private final Cpu cpu;
  private final Code code;
  private final Interpreter interpreter;
  private final StackTracker stack;
  private final int wordSize;
  private final long mask;

  /**
   * The latest instruction that had a line, which those of the runtime and its headers do not, as a
   * place plus one.
   */
  private int lastOwn;

  /** Attaches itself to a process that has not started. */
  public TrackingEngine(CheckedProcess process) {
    this.process = process;
    heap = process.checkedHeap();
    collector = process.collectorControl();
    machine = process.machine();
    cpu = machine.cpu();
    code = machine.code();
    wordSize = machine.spec().wordSize();
    mask = machine.spec().wordMask();

    interpreter = new Interpreter(machine);

    shadow = new ShadowMemory(machine);
    allocations = new AllocationTable(machine.spec());
    hostCalls = new HostCallTracker(this);
    accesses = new AccessChecker(this);
    frameSlots = new FrameSlots(machine, allocations);
    stack = new StackTracker(this, interpreter, frameSlots);
    values = new ValueTracker(this, interpreter, frameSlots, stack, accesses);
    stacks = new CallStack.Recorder(machine);
    machine.memory().watch(hostCalls);
    process.libc().heap().setProbe(hostCalls.allocationTracker);
    collector.setProbe(hostCalls.allocationTracker);
    collector.listen(hostCalls.allocationTracker);
  }

  public void setUseListener(@Nullable UseListener listener) {
    uses = listener;
  }

  public void follow(InstructionListener listener) {
    follower = listener;
  }

  public void setCollecting(boolean on) {
    collecting = on ? follower : null;
  }

  @Nullable UseListener uses() {
    return inspecting ? null : uses;
  }

  /** Leaves deaths to a supervisor, whose collections are then the ones that are counted. */
  public void supervise(Supervisor supervisor, boolean freesBackward) {
    supervised = true;
    collector.supervise(supervisor, freesBackward);
  }

  boolean isSupervised() {
    return supervised;
  }

  /** Does a supervisor's collection, from inside a runtime function. */
  public void collect(Runnable collection) {
    hostCalls.allocationTracker.collections++;
    hostCalls.aside(() -> collector.collect(collection));
  }

  public boolean dependsOnTiming() {
    return dependsOnTiming;
  }

  /** That of the running runtime function. */
  public CallStack callStack() {
    CallStack stack = site == 0 ? CallStack.NONE : stacks.now();
    return boundary() == 0 ? stack : stack.within(boundary());
  }

  /** That of a call whose function has yet to open its frame, or has returned. */
  public CallStack callStackOf(long returnAddress) {
    long pc = cpu.pc;
    cpu.pc = returnAddress - Instruction.SIZE;
    CallStack stack = stacks.now();
    cpu.pc = pc;
    return stack;
  }

  public void setListener(AllocationListener listener) {
    hostCalls.allocationTracker.listener = listener;
  }

  /** Does work whose scans of the roots are the checker's own, and so are not checked. */
  public <T> T inspect(Supplier<T> work) {
    boolean before = inspecting;
    inspecting = true;
    T result = work.get();
    inspecting = before;
    return result;
  }

  /** How many collections have started. */
  public long collections() {
    return hostCalls.allocationTracker.collections;
  }

  /** The dead object whose buffers and struct are being freed. */
  public @Nullable Allocation releasing() {
    return hostCalls.allocationTracker.releasing;
  }

  public CheckedProcess process() {
    return process;
  }

  public Machine machine() {
    return machine;
  }

  public CheckedHeap heap() {
    return heap;
  }

  public CollectorControl collector() {
    return collector;
  }

  public ShadowMemory shadow() {
    return shadow;
  }

  public AllocationTable allocations() {
    return allocations;
  }

  public HostCallTracker hostCalls() {
    return hostCalls;
  }

  @Override
  public void run() {
    int outerSite = site;
    int outerWriter = writer;
    hostCalls.callBack();
    try {
      while (!machine.isReturningToHost()) {
        execute(follower == null ? Interpreter.BATCH : 1);
      }
    } finally {
      site = outerSite;
      writer = outerWriter;
      hostCalls.resume();
      // At a step limit no runtime function is waiting, and the run may be taken up again.
      hostCalls.active = machine.isReturningToHost() || cpu.steps < cpu.stepLimit;
    }
  }

  /** Executes one instruction. */
  public void step() {
    execute(1);
  }

  /** Executes at least one instruction, and at most so many. */
  private void execute(int most) {
    int place = code.indexOf(cpu.pc);
    int budget = (int) Math.min(most, cpu.stepLimit - cpu.steps);
    if (place < 0 || budget <= 0) {
      interpreter.execute(1);
    } else if (values.run(place, budget, uses, follower) < budget) {
      Instruction in = code.fetch(cpu.pc);
      step(in, code.indexOf(cpu.pc));
      if (follower != null) {
        follower.executed(in);
      }
    }
  }

  /** An instruction is about to run: the program's own, at a place plus one, or else 0. */
  void arriveAt(int own) {
    writer = own != 0 ? own : site;
    lastOwn = own != 0 ? own : lastOwn;
  }

  private void step(Instruction in, int place) {
    switch (in.opcode().form()) {
      case MOVE -> allocateOnStack(in);
      case STORE, ADDRESS -> jump(in);
      case FLOAT_COMPARE, FROM_FLOAT -> result(in, Origin.PLAIN, 0);
      case FRAME -> stack.frame(in);
      case SOURCE, RESULT -> stack.stackOrCall(in, place);
      case NUMBER -> hostCalls.enter(interpreter);
      default -> interpreter.execute(1);
    }
  }

  private void allocateOnStack(Instruction in) {
    long sp = cpu.sp();
    long size = (cpu.get(in.c()) + in.immediate()) & mask;
    interpreter.execute(1);
    long address = cpu.get(in.a());
    shadow.set(in.a(), frameSlots.open("", address, size, address, writer), 0, writer);
    stack.abandonSince(sp);
  }

  /** {@code setjmp} and {@code longjmp}. */
  private void jump(Instruction in) {
    if (uses != null
        && !accesses.permits(uses, in, addressOf(in), wordSize, in.opcode() == Opcode.SETJMP)) {
      cpu.pc += Instruction.SIZE;
      cpu.steps++;
      return;
    }
    hostCalls.active = true;
    interpreter.execute(1);
    hostCalls.active = false;
    shadow.set(Register.O0, Origin.PLAIN, 0, writer);
  }

  private long addressOf(Instruction in) {
    return (cpu.get(in.b()) + cpu.get(in.c()) + in.immediate()) & mask;
  }

  void result(Instruction in, int origin, long source) {
    interpreter.execute(1);
    shadow.set(in.a(), origin, source, writer);
  }

  /** The instruction at a place plus one, as a stack of one frame; none for 0. */
  public List<Frame> frameAt(int placePlusOne) {
    if (placePlusOne == 0) {
      return List.of();
    }
    return Backtrace.framesAt(machine.image(), code.addressOf(placePlusOne - 1), 0);
  }

  /**
   * A place in words, led by the variable that was written there by this instruction, if a compiler
   * has named it.
   */
  public String named(String place, int placePlusOne) {
    String variable = variableAt(placePlusOne);
    return variable.isEmpty() ? place : "the variable " + variable + " (" + place + ")";
  }

  /** The variable that an instruction writes; empty unless a compiler has named it. */
  public String variableAt(int placePlusOne) {
    return placePlusOne == 0
        ? ""
        : machine.image().noteOf(code.addressOf(placePlusOne - 1)).variable();
  }

  /** {@code file:line} of a place plus one. */
  public String lineAt(int placePlusOne) {
    return placePlusOne == 0
        ? "the runtime's start"
        : String.valueOf(frameAt(placePlusOne).get(0).position());
  }

  public List<Frame> backtrace() {
    List<Frame> frames = Backtrace.of(machine, 64);
    return boundary() == 0
        ? frames
        : Stream.concat(
                Backtrace.framesAt(machine.image(), boundary(), 0).stream(), frames.stream())
            .toList();
  }

  /** It counts only for the runtime's own work, and not inside a callback that this makes. */
  private long boundary() {
    long given = collector.boundary();
    if (given == 0
        || process.libc().calls().waiting() > 0
        || machine.linkage().functionAt(cpu.pc) == null) {
      return 0;
    }
    return given == CollectorControl.LAST_INSTRUCTION
        ? code.addressOf(Math.max(0, lastOwn - 1))
        : given;
  }

  /** Whether the program's instruction at an address has been executed. */
  public boolean hasRun(long address) {
    return values.hasReached(code.indexOf(address));
  }

  public int site() {
    return site;
  }
}
