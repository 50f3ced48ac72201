package org.rootscan.tools.c.code;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.ir.Location;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.isa.Opcode;

/**
 * One function's code as it is built, with as many registers as it likes. It folds what is plainly
 * constant.
 */
public final class Body {
  /** A part of the frame. */
  record Slot(Word address, long size) {}

  /** A debug note, the step that it follows, and the words of each local that it may name. */
  record Remark(Step after, String text, Function<String, List<Word>> locals) {}

  final List<Step> steps = new ArrayList<>();
  final List<Remark> remarks = new ArrayList<>();
  final List<Slot> slots = new ArrayList<>();

  /** The C variables that registers and slots stand for. */
  final Map<Word, String> variables = new HashMap<>();

  /** Labels that a jump through a register may lead to. */
  final Set<String> computedTargets = new LinkedHashSet<>();

  private final MachineSpec machine;
  private final String labelPrefix;
  private final KnownBits known;
  private final BitSet reals = new BitSet();
  private int registers = Registers.FIRST_VIRTUAL;
  final Set<String> weakNames = new TreeSet<>();
  boolean savesAll;
  private int labels;
  private Location location;

  /** The prefix must differ from that of every other function in the file. */
  public Body(MachineSpec machine, String labelPrefix, Location start) {
    this.machine = machine;
    this.labelPrefix = labelPrefix;
    location = start;
    known = new KnownBits(machine.wordSize() * Byte.SIZE);
    reals.set(Registers.F0, Registers.FIRST_VIRTUAL);
  }

  public MachineSpec machine() {
    return machine;
  }

  public int wordSize() {
    return machine.wordSize();
  }

  public int wordBits() {
    return machine.wordSize() * Byte.SIZE;
  }

  /** Says where the following code comes from. */
  public void at(Location source) {
    location = source;
  }

  /** One more than the highest register. */
  int registers() {
    return registers;
  }

  public boolean isReal(Word word) {
    return reals.get(word.register());
  }

  public Word fresh(boolean real) {
    reals.set(registers, real);
    return Word.in(registers++);
  }

  /** The address of new bytes in the frame. */
  public Word slot(long size) {
    slots.add(new Slot(Word.slot(String.valueOf(slots.size())), size));
    return slots.get(slots.size() - 1).address();
  }

  /**
   * Says that a variable's scope has ended, with an instruction that does nothing. The checker then
   * discounts what its slot still holds.
   */
  public void endLifetime(Word address) {
    if (address.inFrame()
        && address.offset() == 0
        && slots.get(Integer.parseInt(address.name())).size() >= wordSize()) {
      emit(Opcode.LEA, Word.ZERO, address);
    }
  }

  /** The first name is kept, since a later one is often that of an inlined function's parameter. */
  public void name(Word word, String variable) {
    if (word.offset() == 0 && !variable.isEmpty()) {
      variables.putIfAbsent(word, variable);
    }
  }

  /** Keeps a debug note for the debugger. It has no effect on the code. */
  public void remark(String text, Function<String, List<Word>> locals) {
    remarks.add(new Remark(steps.get(steps.size() - 1), text, locals));
  }

  /** Says that the code uses a name that need not be defined. */
  public void referWeaklyTo(String name) {
    weakNames.add(name);
  }

  /**
   * Puts every register that a caller may hold a value in where a scan of the stack finds it, as
   * gcc does.
   */
  public void saveAllRegisters() {
    savesAll |= machine.registers() == MachineSpec.Registers.FLAT;
    if (machine.registers() == MachineSpec.Registers.WINDOWS) {
      emit(Opcode.FLUSHW, Word.ZERO);
    }
  }

  public String newLabel() {
    return labelPrefix + "x" + labels++;
  }

  public void label(String label) {
    steps.add(new Step(null, 0, List.of(), label, 0, location));
  }

  /**
   * Puts the code that follows each of these labels in their order. Each piece must end in a jump
   * or a return.
   */
  public void arrange(List<String> order) {
    Map<String, List<Step>> pieces = new LinkedHashMap<>();
    List<Step> piece = new ArrayList<>();
    pieces.put("", piece);
    order.forEach(label -> pieces.put(label, new ArrayList<>()));
    for (Step step : steps) {
      piece = step.opcode() == null ? pieces.getOrDefault(step.label(), piece) : piece;
      piece.add(step);
    }
    steps.clear();
    pieces.values().forEach(steps::addAll);
  }

  public void jump(String label) {
    steps.add(new Step(Opcode.JMP, 0, List.of(Word.symbol(label)), label, 0, location));
  }

  public void jumpThrough(Word target, List<String> possible) {
    computedTargets.addAll(possible);
    emit(Opcode.JMP, Word.ZERO, register(target));
  }

  public void branch(Opcode test, Word left, Word right, String label) {
    steps.add(new Step(test, 0, List.of(register(left), source(right)), label, 0, location));
  }

  /** A call or a return, whose arguments or results are in these physical registers. */
  public void transfer(Opcode opcode, List<Word> target, long passed) {
    steps.add(new Step(opcode, 0, target, "", passed, location));
  }

  /** The operands must already suit the opcode's form. */
  public void emit(Opcode opcode, Word result, Word... operands) {
    known.overwritten(result);
    steps.add(new Step(opcode, result.register(), List.of(operands), "", 0, location));
  }

  /** Likewise, into a new register. */
  public Word compute(Opcode opcode, Word... operands) {
    Word result = fresh(opcode.form().has(org.rootscan.vm.isa.Operand.FLOAT_RESULT));
    emit(opcode, result, operands);
    known.computed(result, opcode, List.of(operands));
    return result;
  }

  /** Whether a word is known to be its own sign extension from so many bits. */
  public boolean isExtended(Word word, int bits) {
    return known.isExtended(word, bits);
  }

  public void move(Word to, Word value) {
    emit(isReal(to) ? Opcode.FMOV : value.isSource() ? Opcode.MOV : Opcode.LEA, to, value);
  }

  public Word copy(Word value) {
    Word copy = fresh(isReal(value));
    move(copy, value);
    return copy;
  }

  public Word register(Word word) {
    return word.isRegister() ? word : copy(word);
  }

  public Word source(Word word) {
    return word.isSource() ? word : copy(word);
  }

  /**
   * Adds a constant. That takes no code unless the sum leaves a frame slot, since the checker must
   * see which slot it came from.
   */
  public Word plus(Word word, long bytes) {
    long offset = word.offset() + bytes;
    if (word.inFrame()
        && bytes != 0
        && (offset < 0 || offset >= slots.get(Integer.parseInt(word.name())).size())) {
      return plus(copy(word), bytes);
    }
    return new Word(
        word.register(),
        word.name(),
        word.inFrame(),
        Arithmetic.signed(word.offset() + bytes, machine.unusedBits()));
  }

  public Word constant(long value) {
    return plus(Word.ZERO, value);
  }

  public Word binary(Opcode opcode, Word left, long right) {
    return binary(opcode, left, constant(right));
  }

  public Word binary(Opcode opcode, Word left, Word right) {
    boolean commutes =
        EnumSet.of(
                Opcode.ADD,
                Opcode.MUL,
                Opcode.MULHU,
                Opcode.AND,
                Opcode.OR,
                Opcode.XOR,
                Opcode.SEQ,
                Opcode.SNE)
            .contains(opcode);
    if (commutes && left.isConstant() && !right.isConstant()) {
      return binary(opcode, right, left);
    }
    Word folded = right.isConstant() ? fold(opcode, left, right.offset()) : null;
    Word first =
        opcode == Opcode.AND && right.isConstant() ? known.under(left, right.offset()) : left;
    return folded != null ? folded : compute(opcode, register(first), source(right));
  }

  /** Wide arithmetic is written in general and relies on this to drop its zero words. */
  private @Nullable Word fold(Opcode opcode, Word left, long right) {
    long a = left.offset();
    int unused = machine.unusedBits();
    long mask = machine.wordMask();
    if (left.isConstant()) {
      return switch (opcode) {
        case ADD -> constant(a + right);
        case SUB -> constant(a - right);
        case MUL -> constant(a * right);
        case AND -> constant(a & right);
        case OR -> constant(a | right);
        case XOR -> constant(a ^ right);
        case SHL -> constant(Arithmetic.shiftLeft(a & mask, right & mask, unused));
        case SHR -> constant(Arithmetic.shiftRight(a & mask, right & mask, unused));
        case SAR -> constant(Arithmetic.shiftRightSigned(a & mask, right & mask, unused));
        default -> null;
      };
    }
    return switch (opcode) {
      case ADD, SUB, OR, XOR, SHL, SHR, SAR -> right == 0 ? left : null;
      case MUL -> right == 0 ? Word.ZERO : right == 1 ? left : null;
      case AND -> right == 0 ? Word.ZERO : known.survives(left, right) ? left : null;
      case MULHU, SLTU -> right == 0 ? Word.ZERO : null;
      default -> null;
    };
  }
}
