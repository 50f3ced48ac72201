package org.rootscan.tools.debugger;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Note;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.WindowRing;

/**
 * Says when a {@code step}, {@code next}, {@code until} or {@code finish} has arrived. It never
 * arrives inside the runtime.
 */
final class Stepping {
  enum Kind {
    STEP,
    NEXT,
    /** As {@link #NEXT}, but not back to the top of a loop. */
    UNTIL,
    FINISH
  }

  private final Kind kind;
  private final long from;
  private final Set<Long> goals;
  private final Machine machine;
  private final Image image;
  private final Cpu cpu;
  private final @Nullable SourcePosition line;
  private final List<Note.Inlined> inlined;
  private final @Nullable Routine routine;

  /** The call that is being stepped over, and the stack as it was made; 0 if there is none. */
  private long call;

  private long callDepth;

  /** That is the one function which comes back to a deeper stack. */
  private boolean callsAlloca;

  private long callStack;
  private boolean returned;

  /** The program's frame that called the runtime, when stepping over starts in there; else null. */
  private final @Nullable Frame awaited;

  /** It also arrives at any of the goals, unless in a call that it is stepping over. */
  Stepping(Kind kind, Machine machine, Set<Long> goals) {
    this.goals = goals;
    from = machine.cpu().pc;
    this.machine = machine;
    image = machine.image();
    cpu = machine.cpu();
    line = image.positionOf(cpu.pc);
    this.kind = kind;
    inlined = image.noteOf(cpu.pc).inlined();
    routine = image.routineAt(cpu.pc);
    awaited =
        line != null || kind == Kind.STEP
            ? null
            : Backtrace.programFrame(machine, Selection.MOST_RUNTIME_FRAMES).orElse(null);
    callStack = machine.stack().area().low();
    noteInstruction();
  }

  /** Asked after each instruction. */
  boolean hasArrived() {
    SourcePosition position = image.positionOf(cpu.pc);
    if (position == null || (call != 0 && !isBackFromCall())) {
      return false;
    }
    if (awaited != null) {
      return isBackIn(awaited);
    }
    call = 0;
    List<Note.Inlined> here = image.noteOf(cpu.pc).inlined();
    boolean within =
        here.size() >= inlined.size()
            && here.subList(here.size() - inlined.size(), here.size()).equals(inlined);
    boolean arrived =
        returned
            || goals.contains(cpu.pc)
            || line == null
            || !within
            || switch (kind) {
              case STEP -> !position.equals(line) || (routine != null && cpu.pc == routine.start());
              case NEXT -> !position.equals(line) && here.size() == inlined.size();
              case UNTIL ->
                  !position.equals(line) && here.size() == inlined.size() && cpu.pc > from;
              case FINISH ->
                  routine != null && (cpu.pc < routine.start() || cpu.pc >= routine.end());
            };
    noteInstruction();
    return arrived;
  }

  private void noteInstruction() {
    Instruction in = machine.code().find(cpu.pc);
    returned = in != null && in.opcode() == Opcode.RET;
    if (in != null && in.opcode() == Opcode.CALL && kind != Kind.STEP && line != null) {
      call = cpu.pc;
      callDepth = depth();
      HostFunction callee = machine.linkage().functionAt(cpu.get(in.c()) + in.immediate());
      callsAlloca = callee != null && callee.growsCallersFrame();
      callStack = machine.stack().area().low();
    }
  }

  /**
   * A call may also end in a longjmp, to this frame or past it. With windows, a callee shares
   * {@code sp} until it opens a frame.
   */
  private boolean isBackFromCall() {
    if (machine.stack().area().low() != callStack) {
      return false;
    }
    if (cpu.pc == call + Instruction.SIZE && callsAlloca) {
      return true;
    }
    return depth() < callDepth || (depth() == callDepth && isAfterCall());
  }

  /** Whatever the runtime calls back has a deeper frame, once it has made a call itself. */
  private boolean isBackIn(Frame caller) {
    long deeper = machine.spec().stackGrowsUp() ? cpu.fp() - caller.fp() : caller.fp() - cpu.fp();
    return machine.stack().area().low() == callStack && deeper <= 0 && isAfterCall();
  }

  private boolean isAfterCall() {
    Instruction before = machine.code().find(cpu.pc - Instruction.SIZE);
    return before != null && (before.opcode() == Opcode.CALL || before.opcode() == Opcode.SETJMP);
  }

  /**
   * Grows with every frame. With a backing store, a frame may take nothing from the ordinary stack.
   */
  private long depth() {
    long stacked =
        machine.spec().registers() == MachineSpec.Registers.BACKING_STORE
            ? ((WindowRing) machine.registers()).spillAddress(0, 0)
            : 0;
    return stacked + (machine.spec().stackGrowsUp() ? cpu.sp() : -cpu.sp());
  }
}
