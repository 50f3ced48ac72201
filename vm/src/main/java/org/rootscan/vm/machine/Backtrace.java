package org.rootscan.vm.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Note;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.image.Symbol;
import org.rootscan.vm.isa.FrameFlow;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;

/** Walks the guest's call stack as a debugger would, changing nothing and trusting nothing. */
public final class Backtrace {
  /** How many pushed words a function without a frame may have above its return address. */
  private static final int MOST_PUSHED = 64;

  /** Reads a register of the window so many calls back, whose frame has this {@code sp}. */
  private interface Windows {
    long read(int age, long sp, int register);
  }

  private final Machine machine;
  private final Memory memory;
  private final GuestStack stack;
  private final int wordSize;
  private final List<Frame> frames = new ArrayList<>();

  /** If this is set, a walk gives only each frame's instruction. */
  private long @Nullable [] calls;

  private int callCount;

  private Backtrace(Machine machine) {
    this.machine = machine;
    memory = machine.memory();
    stack = machine.stack();
    wordSize = memory.wordSize();
  }

  /** The calls in progress, innermost first, up to a limit or to the first damaged frame. */
  public static List<Frame> of(Machine machine, int limit) {
    Backtrace walk = new Backtrace(machine);
    walk.walk(limit);
    return walk.frames;
  }

  /**
   * Fills an array with the instruction of each frame, innermost first, and returns how many there
   * are. The current frame must be open. It is quick enough for every allocation.
   */
  public static int callsOfOpenFrame(Machine machine, long[] calls) {
    Backtrace walk = new Backtrace(machine);
    walk.calls = calls;
    walk.walk(calls.length);
    return walk.callCount;
  }

  /** The frames that such instructions stand for. */
  public static List<Frame> framesOf(Machine machine, long[] calls) {
    Backtrace walk = new Backtrace(machine);
    for (long call : calls) {
      walk.add(call, 0);
    }
    return walk.frames;
  }

  private void walk(int limit) {
    if (machine.registers() instanceof WindowRing ring) {
      throughWindows(ring, limit);
    } else {
      throughStack(limit);
    }
  }

  /** The innermost frame that is the program's own, if it is among so many. */
  public static Optional<Frame> programFrame(Machine machine, int limit) {
    return of(machine, limit).stream().filter(frame -> !frame.runtime()).findFirst();
  }

  /**
   * As {@link #of}, for a context that a runtime function saved, on a stack that is not running.
   */
  public static List<Frame> ofSuspended(Machine machine, long context, int limit) {
    Backtrace walk = new Backtrace(machine);
    JumpBuffer saved = machine.jumpBuffer();
    long resume = saved.resumeAddress(context);
    long pc = machine.code().find(resume) == null ? 0 : resume;
    if (machine.registers() instanceof WindowRing) {
      walk.upWindows(
          pc,
          saved.stackPointer(context),
          (age, sp, register) ->
              age == 0
                  ? saved.register(context, register)
                  : walk.spilled(saved.spillAddress(context, age, sp), register),
          limit);
    } else {
      walk.upStack(pc, saved.register(context, Register.FP), limit);
    }
    return walk.frames;
  }

  /**
   * The call that led to the current frame, which must be open; 0 if there is none. It is quick
   * enough for every allocation.
   */
  public static long callOfOpenFrame(Machine machine) {
    Backtrace walk = new Backtrace(machine);
    return walk.callReturningTo(
        machine.registers() instanceof WindowRing
            ? machine.cpu().get(Register.SAVED_LINK)
            : walk.pushedBefore(machine.cpu().fp(), 1));
  }

  private void throughStack(int limit) {
    Cpu cpu = machine.cpu();
    long pc = cpu.pc;
    if (calls == null && !hasOpenFrame(pc)) {
      add(pc, 0);
      pc = callAmongPushedWords(cpu.sp());
    }
    upStack(pc, cpu.fp(), limit);
  }

  private void upStack(long newestPc, long newestFp, int limit) {
    long pc = newestPc;
    for (long fp = newestFp;
        pc != 0 && frames.size() + callCount < limit;
        fp = pushedBefore(fp, 0)) {
      add(pc, fp);
      pc = callReturningTo(pushedBefore(fp, 1));
    }
  }

  private void throughWindows(WindowRing ring, int limit) {
    Cpu cpu = machine.cpu();
    long pc = cpu.pc;
    if (calls == null && !hasOpenFrame(pc)) {
      add(pc, 0);
      pc = callReturningTo(cpu.get(Register.LINK));
    }
    upWindows(
        pc,
        cpu.sp(),
        (age, sp, register) ->
            age < ring.resident()
                ? cpu.file[ring.locate(age, register)]
                : spilled(ring.spillAddress(age, sp), register),
        limit);
  }

  private void upWindows(long newestPc, long newestSp, Windows windows, int limit) {
    long pc = newestPc;
    long sp = newestSp;
    for (int age = 0; pc != 0 && frames.size() + callCount < limit; age++) {
      long fp = windows.read(age, sp, Register.FP);
      add(pc, fp);
      pc = callReturningTo(windows.read(age, sp, Register.SAVED_LINK));
      sp = fp;
    }
  }

  private long spilled(long window, int register) {
    return peek(window + (long) (register - Register.L0) * wordSize);
  }

  private long callAmongPushedWords(long sp) {
    long call = 0;
    for (int depth = 0; call == 0 && depth < MOST_PUSHED; depth++) {
      call = callReturningTo(pushedBefore(sp, depth));
    }
    return call;
  }

  /** A word that had been pushed when the stack pointer had this value; depth 0 is the newest. */
  private long pushedBefore(long sp, int depth) {
    return peek(
        stack.offset(sp, -(long) (machine.spec().stackGrowsUp() ? depth + 1 : depth) * wordSize));
  }

  private long peek(long address) {
    return memory.contains(address, wordSize)
        ? memory.wordAt(memory.offsetOf(address, wordSize))
        : 0;
  }

  /** The address of the call before a return address, or 0 if there is no call there. */
  private long callReturningTo(long returnAddress) {
    Instruction before = machine.code().find(returnAddress - Instruction.SIZE);
    return before != null && before.opcode() == Opcode.CALL ? returnAddress - Instruction.SIZE : 0;
  }

  /** Whether an instruction runs between its function's {@code enter} and {@code leave}. */
  private boolean hasOpenFrame(long pc) {
    Routine routine = machine.image().routineAt(pc);
    long start = routine != null ? routine.start() : startOfLooseCode(pc);
    long end = routine != null ? routine.end() : pc + Instruction.SIZE;
    return !new FrameFlow(machine.code()::find, start, end).canRunOutside(pc);
  }

  /** Outside any {@code .func}, code is taken to start after the last {@code ret}. */
  private long startOfLooseCode(long pc) {
    if (machine.linkage().functionAt(pc) != null) {
      return pc & -Image.CELL_SIZE;
    }
    long at = pc;
    for (Instruction before = machine.code().find(at - Instruction.SIZE);
        before != null && before.opcode() != Opcode.RET;
        before = machine.code().find(at - Instruction.SIZE)) {
      at -= Instruction.SIZE;
    }
    return at;
  }

  private void add(long pc, long fp) {
    if (calls != null) {
      calls[callCount++] = pc;
      return;
    }
    HostFunction host = machine.linkage().functionAt(pc);
    frames.addAll(
        host != null
            ? List.of(new Frame(pc, fp, host.name(), null))
            : framesAt(machine.image(), pc, fp));
    frames.addAll(host != null ? host.interrupted() : List.of());
  }

  /**
   * One of the program's frames, after those of any functions that were inlined into it at this
   * instruction.
   */
  public static List<Frame> framesAt(Image image, long pc, long fp) {
    List<Frame> frames = new ArrayList<>();
    SourcePosition position = image.positionOf(pc);
    for (Note.Inlined inlined : image.noteOf(pc).inlined()) {
      frames.add(new Frame(pc, fp, inlined.function(), position));
      position = inlined.call();
    }
    frames.add(new Frame(pc, fp, functionName(image, pc), position));
    return frames;
  }

  /** The function that holds an address, or failing that the label before it. */
  public static String functionName(Image image, long pc) {
    Routine routine = image.routineAt(pc);
    if (routine != null) {
      return image.sourceName(routine.name());
    }
    Symbol label = image.symbolBefore(pc);
    return label != null ? label.name() : Quantity.hex(pc);
  }
}
