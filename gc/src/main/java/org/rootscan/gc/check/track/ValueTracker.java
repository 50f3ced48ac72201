package org.rootscan.gc.check.track;

import org.jspecify.annotations.Nullable;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.interpreter.Interpreter;
import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Code;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/**
 * Executes the instructions that compute, branch, load and store, and moves origins with their
 * values. They are most of any run, so it does them itself, in one loop, where the rest go through
 * the interpreter.
 */
final class ValueTracker {
  /** What the loop does with an instruction. */
  private enum Kind {
    OTHER,
    MOVE,
    COMPUTE,
    COMPARE,
    DIVIDE,
    SLOT,
    BRANCH,
    JUMP,
    LOAD,
    STORE
  }

  /**
   * An instruction, ready for the loop.
   *
   * @param size of its access
   * @param target the place that it can jump to
   * @param writer its place plus one, or 0 if it is not the program's own
   */
  private record Decoded(Kind kind, Instruction in, int size, int target, int writer) {}

  private final TrackingEngine tracker;
  private final Machine machine;
  private final Cpu cpu;
  private final Code code;
  private final Memory memory;
  private final ShadowMemory shadow;
  private final AllocationTable allocations;
  private final OriginArithmetic arithmetic;
  private final AccessChecker accesses;
  private final FrameSlots frameSlots;
  private final StackTracker stack;
  private final Interpreter interpreter;
  private final int wordSize;
  private final int unused;
  private final long mask;

  /** By place; null for an instruction that has never been reached. */
  private final @Nullable Decoded[] decoded;

  ValueTracker(
      TrackingEngine tracker,
      Interpreter interpreter,
      FrameSlots frameSlots,
      StackTracker stack,
      AccessChecker accesses) {
    this.tracker = tracker;
    this.interpreter = interpreter;
    this.frameSlots = frameSlots;
    this.stack = stack;
    this.accesses = accesses;
    machine = tracker.machine();
    cpu = machine.cpu();
    code = machine.code();
    memory = machine.memory();
    shadow = tracker.shadow();
    allocations = tracker.allocations();
    arithmetic = new OriginArithmetic(allocations, memory);
    wordSize = machine.spec().wordSize();
    unused = machine.spec().unusedBits();
    mask = machine.spec().wordMask();
    decoded = new Decoded[code.size() + 1];
  }

  boolean hasReached(int place) {
    return decoded[place] != null;
  }

  /**
   * Runs up to so many instructions from a place, and returns how many. If that is fewer, the
   * tracker's writer is set for the next.
   */
  int run(int from, int most, @Nullable UseListener uses, @Nullable InstructionListener follower) {
    int place = from;
    for (int done = 0; done < most; done++) {
      Decoded known = decoded[place];
      Decoded step = known != null ? known : decode(place);
      Instruction in = step.in();
      tracker.arriveAt(step.writer());
      long left = cpu.get(in.b());
      long right = cpu.get(in.c()) + in.immediate();
      int next = place + 1;
      Kind kind = step.kind();
      if (kind == Kind.COMPUTE || (kind == Kind.DIVIDE && right != 0)) {
        compute(in, Arithmetic.result(in.opcode(), left, right, unused) & mask);
      } else if (kind == Kind.LOAD) {
        load(step, (left + right) & mask, uses, follower);
      } else if (kind == Kind.MOVE) {
        int cell = shadow.cellOf(in.c());
        set(in, right, shadow.registers[cell] & ~Origin.DEAD, shadow.sources[cell]);
      } else if (kind == Kind.BRANCH) {
        compare(in, uses);
        next = Arithmetic.branches(in.opcode(), left, right, unused) ? step.target() : next;
      } else if (kind == Kind.STORE) {
        store(step, (left + right) & mask, uses);
      } else if (kind == Kind.JUMP) {
        next = step.target();
      } else if (kind == Kind.COMPARE) {
        compare(in, uses);
        compute(in, Arithmetic.result(in.opcode(), left, right, unused));
      } else if (kind == Kind.SLOT) {
        takeSlot(in, place, (left + right) & mask, uses);
      } else {
        return done;
      }
      place = next;
      cpu.pc = code.addressOf(next);
      cpu.steps++;
      if (follower != null) {
        follower.executed(in);
      }
    }
    return most;
  }

  private Decoded decode(int place) {
    Instruction found = place < code.size() ? code.at(place) : null;
    Instruction in = found != null ? found : Instruction.of(Opcode.TRAP, 0, 0);
    long address = code.addressOf(place);
    int target = code.indexOf(in.isDirect() ? in.immediate() : in.branchTarget(address));
    Kind kind = kindOf(in);
    Decoded made =
        new Decoded(
            target < 0 && (kind == Kind.BRANCH || kind == Kind.JUMP) ? Kind.OTHER : kind,
            in,
            in.opcode().accessSize(wordSize),
            target,
            machine.image().positionOf(address) != null ? place + 1 : 0);
    decoded[place] = made;
    return made;
  }

  private static Kind kindOf(Instruction in) {
    return switch (in.opcode()) {
      case MOV -> Kind.MOVE;
      case LEA -> in.b() == Register.FP && in.c() == Register.ZERO ? Kind.SLOT : Kind.COMPUTE;
      case DIV, DIVU, REM, REMU -> Kind.DIVIDE;
      case SEQ, SNE, SLTU -> Kind.COMPARE;
      case JMP -> in.isDirect() ? Kind.JUMP : Kind.OTHER;
      case ALLOCA, LONGJMP -> Kind.OTHER;
      default ->
          switch (in.opcode().form()) {
            case MOVE, BINARY -> Kind.COMPUTE;
            case BRANCH -> Kind.BRANCH;
            case LOAD, FLOAT_LOAD -> Kind.LOAD;
            case STORE, FLOAT_STORE -> Kind.STORE;
            default -> Kind.OTHER;
          };
    };
  }

  private void compare(Instruction in, @Nullable UseListener uses) {
    if (uses != null && in.c() != Register.ZERO) {
      accesses.comparing(uses, in);
    }
  }

  private void compute(Instruction in, long result) {
    int left = shadow.cellOf(in.b());
    int right = shadow.cellOf(in.c());
    int a = shadow.registers[left] & ~Origin.DEAD;
    int b = shadow.registers[right] & ~Origin.DEAD;
    set(
        in,
        result,
        (a | b) == Origin.PLAIN ? Origin.PLAIN : arithmetic.combine(in.opcode(), a, b, result),
        shadow.sources[a != Origin.PLAIN ? left : right]);
  }

  private void takeSlot(Instruction in, int place, long address, @Nullable UseListener uses) {
    if (uses == null) {
      compute(in, address);
      return;
    }
    int slot = frameSlots.addressTaken(in, place);
    if (slot != Origin.PLAIN && in.a() == Register.ZERO) {
      stack.endScope(allocations.get(slot));
    }
    set(in, address, slot, 0);
  }

  /** The stack's own pointers belong to no slot, whatever they were computed from. */
  private void set(Instruction in, long value, int origin, long source) {
    cpu.set(in.a(), value);
    shadow.set(
        in.a(),
        in.a() == Register.SP || in.a() == Register.FP ? Origin.PLAIN : origin,
        source,
        tracker.writer);
  }

  private void load(
      Decoded step,
      long address,
      @Nullable UseListener uses,
      @Nullable InstructionListener follower) {
    Instruction in = step.in();
    int size = step.size();
    if (uses != null && !accesses.permits(uses, in, address, size, false)) {
      erase(in);
      return;
    }
    int origin =
        size == wordSize && isImport(address)
            ? allocations.numberAt(memory.word(address))
            : shadow.at(address, size) & ~Origin.DEAD;
    if (tracker.collecting != null) {
      origin = tracker.collecting.loading(in, address, size);
    } else if (follower != null && uses != null) {
      follower.readingFrom(shadow.writerAt(address), shadow.of(in.b()));
    }
    if (origin != Origin.PLAIN && origin != InstructionListener.ERASED) {
      noteLender(origin, in);
    }
    if (in.opcode().form() == Form.LOAD) {
      cpu.set(in.a(), Arithmetic.loaded(in.opcode(), memory.load(address, size)));
      shadow.set(in.a(), origin, address, tracker.writer);
    } else {
      interpretInPlace();
    }
    if (origin == InstructionListener.ERASED) {
      erase(in);
    }
  }

  private void noteLender(int origin, Instruction load) {
    Allocation loaded = allocations.find(origin);
    Allocation from =
        loaded != null && loaded.isBlock() ? allocations.find(shadow.of(load.b())) : null;
    if (loaded != null && from != null && from.isObject()) {
      loaded.target().lender = from.target();
    }
  }

  private void erase(Instruction load) {
    if (load.opcode().form() == Form.LOAD) {
      cpu.set(load.a(), 0);
      shadow.set(load.a(), Origin.PLAIN, 0, tracker.writer);
    }
  }

  /**
   * The runtime's variables, such as {@code rb_cObject}, are filled in by linking, which no watcher
   * sees.
   */
  private boolean isImport(long address) {
    long offset = address - memory.base();
    return offset < (long) Image.CELLS * Image.CELL_SIZE
        && offset > 0
        && offset % Image.CELL_SIZE == 0;
  }

  private void store(Decoded step, long address, @Nullable UseListener uses) {
    Instruction in = step.in();
    int size = step.size();
    if (uses != null && !accesses.permits(uses, in, address, size, true)) {
      return;
    }
    int origin = Origin.PLAIN;
    if (in.opcode().form() == Form.STORE) {
      long value = cpu.get(in.a());
      origin = Origin.carried(shadow.of(in.a()));
      memory.store(address, size, Arithmetic.signed(value, unused));
      origin =
          tracker.collecting == null
              ? origin
              : tracker.collecting.storing(address, size, value, origin);
    } else {
      interpretInPlace();
    }
    int overwritten = shadow.originAt(address);
    if (Origin.number(origin | overwritten) != 0) {
      tracker.hostCalls().allocationTracker.listener.storing(address, origin, overwritten);
    }
    shadow.store(address, size, origin, tracker.writer);
  }

  /** Has the interpreter do the work of an instruction that the loop counts. */
  private void interpretInPlace() {
    interpreter.execute(1);
    cpu.pc -= Instruction.SIZE;
    cpu.steps--;
  }
}
