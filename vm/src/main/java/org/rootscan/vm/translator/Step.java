package org.rootscan.vm.translator;

import org.jspecify.annotations.Nullable;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Operand;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Code;
import org.rootscan.vm.machine.Cpu;

/**
 * One instruction of a region, with what the analysis finds out about it. Register sets are bit
 * masks, with the floating-point ones above the others.
 */
final class Step {
  /** How an instruction is translated. */
  enum Kind {
    /** Works on JVM locals. */
    INLINE,
    /** Works on the {@link Cpu}: registers are written back before it and read again after it. */
    BOUNDARY,
    /** Opens or closes a window, which gives every register but the globals a new meaning. */
    WINDOW,
    /** Is left to the interpreter, and ends this path through the region. */
    EXIT
  }

  private static final int SP = 1 << Register.SP;
  private static final int FP = 1 << Register.FP;
  private static final int RESULTS = (1 << Register.O0) | (1 << Register.O1);
  private static final int LINK = 1 << Register.LINK;

  /** Stands for no place. */
  static final int NONE = -1;

  final Scope scope;
  final int place;
  final Instruction instruction;
  Kind kind;
  final long reads;
  final long writes;

  /** The place that it can fall through to. */
  final int next;

  /** The place that it can branch to. */
  final int target;

  /**
   * Where a direct call leads, or a direct jump out of the function, which is taken for a tail
   * call.
   */
  final int callee;

  /** The callee's code, if that is in the region. */
  @Nullable Scope inlined;

  /** Its number among the region's steps. */
  int index;

  /** Registers whose locals may be newer than the {@link Cpu} as it starts. */
  long dirty;

  /** Registers whose locals must hold their value as it starts. */
  long live;

  /** For a jump through a register, the places that it is expected to lead to. */
  final int[] cases;

  /** Whether a loop of the region starts at it. */
  boolean isLoopHeader;

  Step(Code code, Scope scope, int place, boolean flat, int[] cases) {
    this.scope = scope;
    this.cases = cases;
    this.place = place;
    Instruction decoded = instructionAt(code, place);
    instruction = decoded != null ? decoded : Instruction.of(Opcode.TRAP, 0, 0);
    Opcode opcode = instruction.opcode();
    boolean branches = opcode.form() == Form.BRANCH;
    int destination =
        branches
            ? code.indexOf(instruction.branchTarget(code.addressOf(place)))
            : instruction.isDirect() ? code.indexOf(instruction.immediate()) : NONE;
    boolean wild = (branches || instruction.isDirect()) && destination == NONE;
    boolean calls =
        opcode == Opcode.CALL
            || (opcode == Opcode.JMP
                && destination != NONE
                && !scope.function.contains(destination));
    kind = wild ? Kind.EXIT : calls ? Kind.BOUNDARY : kindOf(opcode, flat);
    next = kind != Kind.EXIT && opcode.fallsThrough() ? place + 1 : NONE;
    target = calls ? NONE : destination;
    callee = calls ? destination : NONE;
    boolean inLocals = kind == Kind.INLINE || kind == Kind.WINDOW || opcode == Opcode.CALL;
    reads =
        inLocals
            ? Integer.toUnsignedLong(instruction.reads() | impliedReads(instruction, flat))
                | floats(false)
            : 0;
    writes =
        inLocals
            ? Integer.toUnsignedLong(instruction.writes() | impliedWrites(instruction, flat))
                | floats(true)
            : 0;
  }

  /** Null for data, and for the place after the last instruction. */
  static @Nullable Instruction instructionAt(Code code, int place) {
    return place < code.size() ? code.at(place) : null;
  }

  void inline(Scope body) {
    inlined = body;
    kind = Kind.INLINE;
  }

  /** Where a call or a tail call should come back to; null if that is in the region's caller. */
  Scope.@Nullable Point returnPoint() {
    return next != NONE ? scope.at(next) : scope.returnsTo;
  }

  /** Where it goes on to in the region's code, unless it branches; null if nowhere. */
  Scope.@Nullable Point following() {
    if (inlined != null) {
      return inlined.at(callee);
    }
    if (callee != NONE || instruction.opcode() == Opcode.RET) {
      return returnPoint();
    }
    int following = next != NONE ? next : target;
    return following == NONE ? null : scope.at(following);
  }

  /**
   * The places of its own function that it leads to, if calls return; that which it falls through
   * to is last.
   */
  int[] successors() {
    if (cases.length > 0) {
      return cases.clone();
    }
    return target == NONE
        ? (next == NONE ? new int[0] : new int[] {next})
        : next == NONE ? new int[] {target} : new int[] {target, next};
  }

  private long floats(boolean written) {
    long set = 0;
    for (Operand operand : instruction.opcode().form().operands()) {
      set |=
          switch (operand) {
            case FLOAT_RESULT -> written ? 1L << instruction.a() : 0;
            case FLOAT_VALUE -> written ? 0 : 1L << instruction.a();
            case FLOAT_LEFT -> written ? 0 : 1L << instruction.b();
            case FLOAT_RIGHT -> written ? 0 : 1L << instruction.c();
            default -> 0;
          };
    }
    return set << Register.COUNT;
  }

  private static Kind kindOf(Opcode opcode, boolean flat) {
    return switch (opcode) {
      case LONGJMP, TRAP -> Kind.EXIT;
      case SYS, PUSH2, POP2, ALLOCA, FLUSHW, SETJMP -> Kind.BOUNDARY;
      case ENTER, LEAVE -> flat ? Kind.INLINE : Kind.WINDOW;
      default -> Kind.INLINE;
    };
  }

  private static int impliedReads(Instruction in, boolean flat) {
    int saved = in.extra() << Register.L0;
    return switch (in.opcode()) {
      case PUSH, POP -> SP;
      case CALL -> flat ? SP : 0;
      case RET -> flat ? SP : LINK;
      case ENTER -> flat ? SP | FP | saved | (arguments(saved) >>> Register.WINDOW) : SP;
      case LEAVE -> flat ? FP : RESULTS;
      default -> 0;
    };
  }

  private static int impliedWrites(Instruction in, boolean flat) {
    int saved = in.extra() << Register.L0;
    return switch (in.opcode()) {
      case PUSH, POP -> SP;
      case CALL -> flat ? SP : LINK;
      case RET -> flat ? SP : 0;
      case ENTER -> flat ? SP | FP | arguments(saved) : SP;
      case LEAVE -> flat ? SP | FP | saved : 0;
      default -> 0;
    };
  }

  private static int arguments(int registers) {
    return registers & -(1 << Register.I0);
  }

  /** Registers whose locals may be newer than the {@link Cpu} once it has run. */
  long dirtyAfter() {
    return kind == Kind.INLINE ? dirty | writes : kind == Kind.WINDOW ? writes : 0;
  }
}
