package org.rootscan.gc.check;

import java.util.List;
import org.rootscan.gc.runtime.Session;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.interpreter.Interpreter;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Code;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Engine;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.GuestStack;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.WindowRing;

/**
 * The interpreter, with origins following every value. By itself it never changes a run.
 *
 * <p>This class follows the program's own instructions. {@link RuntimeTracker} follows what the
 * runtime does for it.
 */
public final class Tracker implements Engine {
  /** Smaller values are no disguise for an address: too little of it is left. */
  private static final long SMALLEST_DISGUISE = 256;

  final Session session;
  final Shadow shadow;
  final Ledger ledger;
  final RuntimeTracker runtime;

  /** Whether to stop at a use of something dead. */
  boolean strict;

  /** An allocation whose mentions are recorded, and the place of the last, plus one. */
  int followed;

  int lastMention;

  /** The program's most recent call, as a place plus one. */
  int site;

  /** The instruction being executed, likewise; for the runtime's, the call that led there. */
  int writer;

  private final Machine machine;
  private final Cpu cpu;
  private final Code code;
  private final Interpreter interpreter;
  private final Liveness liveness;
  private final int wordSize;
  private final long mask;
  private final int firstOwnPlace;
  private final boolean flat;

  /** Attaches itself to a session that has not started. */
  public Tracker(Session session) {
    this.session = session;
    machine = session.machine();
    cpu = machine.cpu();
    code = machine.code();
    wordSize = machine.spec().wordSize();
    mask = machine.spec().wordMask();
    flat = !(machine.registers() instanceof WindowRing);
    firstOwnPlace = Image.CELLS * Image.CELL_SIZE / Instruction.SIZE;
    interpreter = new Interpreter(machine);
    liveness = new Liveness(machine);
    shadow = new Shadow(machine);
    ledger = new Ledger(machine.spec());
    runtime = new RuntimeTracker(this);
    machine.memory().watch(runtime);
    session.space().switches().setProbe(runtime.books);
    session.space().listen(runtime.books);
  }

  @Override
  public void run() {
    int outerSite = site;
    int outerWriter = writer;
    RuntimeTracker.Hand interrupted = runtime.callBack();
    while (!machine.isReturningToHost()) {
      step();
    }
    site = outerSite;
    writer = outerWriter;
    runtime.resume(interrupted);
  }

  /** Executes one instruction. */
  public void step() {
    int place = code.indexOf(cpu.pc);
    Instruction in = place < 0 ? null : code.at(place);
    if (in == null || cpu.steps >= cpu.stepLimit) {
      interpreter.execute(1);
    } else {
      writer = place >= firstOwnPlace ? place + 1 : site;
      step(in, place);
    }
  }

  private void step(Instruction in, int place) {
    if (followed != 0 && place >= firstOwnPlace) {
      noteMention(in.reads());
    }
    switch (in.opcode().form()) {
      case MOVE, BINARY -> compute(in);
      case LOAD, FLOAT_LOAD -> load(in);
      case STORE, FLOAT_STORE, ADDRESS -> store(in);
      case FLOAT_COMPARE, FROM_FLOAT -> result(in, Origin.PLAIN, 0);
      case FRAME -> frame(in);
      case SOURCE, RESULT -> stackOrCall(in, place);
      case NUMBER -> runtime.enter(interpreter);
      default -> interpreter.execute(1);
    }
  }

  private void compute(Instruction in) {
    if (in.opcode() == Opcode.ALLOCA) {
      long sp = cpu.sp();
      result(in, Origin.PLAIN, 0);
      abandonSince(sp);
      return;
    }
    int left = shadow.cellOf(in.b());
    int right = shadow.cellOf(in.c());
    int a = shadow.registers[left] & ~Origin.DEAD;
    int b = shadow.registers[right] & ~Origin.DEAD;
    long source = shadow.sources[a != Origin.PLAIN ? left : right];
    interpreter.execute(1);
    int origin =
        in.opcode() == Opcode.MOV
            ? b
            : (a | b) == Origin.PLAIN
                ? Origin.PLAIN
                : combine(Origin.number(a), Origin.number(b), cpu.get(in.a()));
    shadow.set(in.a(), origin, source, writer);
  }

  /** The allocation that a result was made from, when its operands were made from these. */
  private int combine(int a, int b, long result) {
    if ((result >= 0 && result < SMALLEST_DISGUISE) && (a == 0 || b == 0 || a == b)) {
      return Origin.PLAIN;
    }
    if (a == 0 || b == 0) {
      return a | b;
    }
    int recovered = ledger.otherHalf(a, b) | ledger.otherHalf(b, a);
    if (recovered != 0) {
      return recovered;
    }
    int pointedAt = pointedAt(a, b, result);
    return pointedAt != 0 || a == b ? pointedAt : ledger.pair(a, b);
  }

  /** Which of two allocations an address is in; if both, a live one. */
  private int pointedAt(int a, int b, long address) {
    boolean inFirst = ledger.covers(a, address);
    return ledger.covers(b, address) && (!inFirst || ledger.isDead(a)) ? b : inFirst ? a : 0;
  }

  private void load(Instruction in) {
    if (in.opcode() == Opcode.LEA) {
      compute(in);
      return;
    }
    int size = in.opcode().accessSize(wordSize);
    long address = checkedAddress(in, size, "read");
    int origin =
        size == wordSize && isImport(address)
            ? ledger.liveAt(machine.memory().word(address))
            : shadow.at(address, size) & ~Origin.DEAD;
    if (in.opcode().form() == Form.LOAD) {
      result(in, origin, address);
    } else {
      interpreter.execute(1);
    }
  }

  /**
   * The runtime's variables, such as {@code rb_cObject}, are filled in by linking, which no watcher
   * sees.
   */
  private boolean isImport(long address) {
    long offset = address - machine.spec().base();
    return offset > 0
        && offset < (long) Image.CELLS * Image.CELL_SIZE
        && offset % Image.CELL_SIZE == 0;
  }

  private void store(Instruction in) {
    int size = in.opcode().accessSize(wordSize);
    long address = checkedAddress(in, size, in.opcode() == Opcode.LONGJMP ? "read" : "write");
    if (in.opcode() == Opcode.SETJMP || in.opcode() == Opcode.LONGJMP) {
      runtime.active = true;
      interpreter.execute(1);
      runtime.active = false;
      shadow.set(Register.O0, Origin.PLAIN, 0, writer);
      return;
    }
    int origin = in.opcode().form() == Form.STORE ? Origin.number(shadow.of(in.a())) : Origin.PLAIN;
    interpreter.execute(1);
    shadow.store(address, size, origin, writer);
  }

  private long checkedAddress(Instruction in, int size, String access) {
    long address = (cpu.get(in.b()) + cpu.get(in.c()) + in.immediate()) & mask;
    int base = Origin.number(shadow.of(in.b()));
    int number = pointedAt(base, Origin.number(shadow.of(in.c())), address);
    if (strict && ledger.isDead(number)) {
      throw runtime.books.useOf(
          number,
          shadow.sources[shadow.cellOf(number == base ? in.b() : in.c())],
          size + "-byte " + access,
          address);
    }
    return address;
  }

  private void result(Instruction in, int origin, long source) {
    interpreter.execute(1);
    shadow.set(in.a(), origin, source, writer);
  }

  private void frame(Instruction in) {
    long sp = cpu.sp();
    if (in.opcode() == Opcode.LEAVE) {
      for (int result = 0; !flat && result < 2; result++) {
        copyRegister(Register.I0 + result, Register.O0 + result);
      }
      interpreter.execute(1);
      return;
    }
    interpreter.execute(1);
    long slots = machine.stack().offset(cpu.fp(), flat ? in.immediate() : Math.abs(cpu.sp() - sp));
    shadow.abandon(Math.min(slots, cpu.fp()), Math.abs(slots - cpu.fp()));
    for (int i = 0; flat && i < Register.ARGUMENTS; i++) {
      if ((in.extra() & Register.savedBit(Register.I0 + i)) != 0) {
        copyRegister(Register.I0 + i, Register.O0 + i);
      }
    }
    runtime.noteStack();
  }

  private void stackOrCall(Instruction in, int place) {
    GuestStack stack = machine.stack();
    long sp = cpu.sp();
    switch (in.opcode()) {
      case PUSH, PUSH2 -> {
        int origin = in.opcode() == Opcode.PUSH ? Origin.number(shadow.of(in.c())) : Origin.PLAIN;
        interpreter.execute(1);
        long room = Math.abs(cpu.sp() - sp);
        abandonSince(sp);
        shadow.store(stack.newest(cpu.sp(), room), room, origin, writer);
      }
      case POP -> result(in, shadow.wordAt(stack.pushed(0)) & ~Origin.DEAD, stack.pushed(0));
      case POP2 -> result(in, Origin.PLAIN, 0);
      case CALL -> {
        interpreter.execute(1);
        if (flat) {
          shadow.store(stack.pushed(0), wordSize, Origin.PLAIN, writer);
        }
        shadow.kill(liveness.deadAfterCall(place));
        for (long offset : liveness.spillsDeadAfterCall(place)) {
          shadow.killWord(cpu.fp() + offset);
        }
        site = writer;
      }
      default -> interpreter.execute(1);
    }
  }

  /** Flags what the stack has grown by, and the save area that has slid along with it. */
  private void abandonSince(long sp) {
    long from = machine.stack().offset(sp, -GuestStack.saveAreaSize(machine.spec()));
    if (machine.memory().contains(Math.min(from, cpu.sp()), Math.abs(from - cpu.sp()))) {
      shadow.abandon(Math.min(from, cpu.sp()), Math.abs(from - cpu.sp()));
    }
  }

  private void copyRegister(int to, int from) {
    int cell = shadow.cellOf(from);
    shadow.set(to, shadow.registers[cell], shadow.sources[cell], shadow.registerWriters[cell]);
  }

  private void noteMention(int registers) {
    for (int left = registers; left != 0; left &= left - 1) {
      int register = Integer.numberOfTrailingZeros(left);
      if (shadow.of(register) == followed && cpu.get(register) == ledger.address(followed)) {
        lastMention = writer;
      }
    }
  }

  /** The instruction at a place plus one, as a stack of one frame; none for 0. */
  List<Frame> frameAt(int placePlusOne) {
    if (placePlusOne == 0) {
      return List.of();
    }
    return Backtrace.framesAt(machine.image(), code.addressOf(placePlusOne - 1), 0);
  }

  /**
   * A place in words, led by the variable that was written there by this instruction, if a compiler
   * has named it.
   */
  String named(String place, int placePlusOne) {
    String variable = variableAt(placePlusOne);
    return variable.isEmpty() ? place : "the variable " + variable + " (" + place + ")";
  }

  /** The variable that an instruction writes; empty unless a compiler has named it. */
  String variableAt(int placePlusOne) {
    return placePlusOne == 0
        ? ""
        : machine.image().noteOf(code.addressOf(placePlusOne - 1)).variable();
  }

  /** {@code file:line} of a place plus one. */
  String lineAt(int placePlusOne) {
    return placePlusOne == 0
        ? "the runtime's start"
        : String.valueOf(frameAt(placePlusOne).get(0).position());
  }

  List<Frame> backtrace() {
    return Backtrace.of(machine, 64);
  }
}
