package org.rootscan.tools.debugger;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rootscan.gc.run.Exports;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.Spelling;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.image.Symbol;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/**
 * Evaluates sums and products of numbers, registers, variables and labels, with {@code *} and
 * {@code &} as in C.
 */
final class Expression {
  private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\w.$]+|\\S");
  private static final int LONGEST = 200;

  /**
   * A value, and where it is if it is in memory.
   *
   * @param address 0 if it is not
   * @param global whether it is a global's first word, whose real size an image does not record
   */
  record Result(long value, long address, int size, boolean global) {
    static Result of(long value) {
      return new Result(value, 0, 0, false);
    }

    /** The memory that the user means by it. */
    long pointedAt() {
      return global ? address : value;
    }
  }

  private final Machine machine;
  private final Frame frame;
  private final Deque<String> tokens;

  private Expression(String text, Machine machine, Frame frame) {
    this.machine = machine;
    this.frame = frame;
    tokens =
        new ArrayDeque<>(
            TOKEN.matcher(text).results().limit(LONGEST + 1).map(MatchResult::group).toList());
  }

  /** Names of variables are looked for in this frame. */
  static Result evaluate(String text, Machine machine, Frame frame) {
    if (text.contains("->") || text.contains("[")) {
      throw new UsageException(
          "an image has no types, so there are no fields or elements; add the offset, as in *(p +"
              + " W)");
    }
    Expression expression = new Expression(text, machine, frame);
    if (expression.tokens.size() > LONGEST) {
      throw new UsageException("the expression is too long");
    }
    Result result = expression.sum();
    if (!expression.tokens.isEmpty()) {
      throw new UsageException(
          "unexpected '" + expression.tokens.element() + "' in the expression");
    }
    return result;
  }

  private Result sum() {
    Result left = product();
    for (int sign = sign(); sign != 0; sign = sign()) {
      left = word(left.pointedAt() + sign * product().value());
    }
    return left;
  }

  private int sign() {
    return accept("+") ? 1 : accept("-") ? -1 : 0;
  }

  private Result product() {
    Result left = unary();
    while (accept("*")) {
      left = word(left.value() * unary().value());
    }
    return left;
  }

  private Result unary() {
    if (accept("-")) {
      return word(-unary().value());
    }
    if (accept("*")) {
      return load(machine, unary().value(), machine.spec().wordSize());
    }
    if (accept("&")) {
      long address = unary().address();
      if (address == 0) {
        throw new UsageException("that is not in memory, so it has no address");
      }
      return Result.of(address);
    }
    if (accept("(")) {
      Result inner = sum();
      if (!accept(")")) {
        throw new UsageException("a ( has no )");
      }
      return inner;
    }
    if (tokens.isEmpty()) {
      throw new UsageException("a value is needed, such as $l0, 0x1000, a variable or *($sp + W)");
    }
    return atom(tokens.remove());
  }

  private Result atom(String token) {
    if (Character.isDigit(token.charAt(0))) {
      try {
        return word(
            token.startsWith("0x")
                ? Long.parseUnsignedLong(token.substring(2), 16)
                : Long.parseUnsignedLong(token));
      } catch (NumberFormatException e) {
        throw new UsageException("'" + token + "' is not a number");
      }
    }
    for (Routine.Slot slot : slotsOf(machine, frame)) {
      if (Symbol.shown(slot.name()).equals(token)) {
        return valueOf(machine, frame, slot);
      }
    }
    for (Symbol symbol : machine.image().symbols()) {
      if (Symbol.shown(symbol.name()).equals(token)) {
        return symbol.section() == SectionKind.TEXT ? Result.of(symbol.address()) : global(symbol);
      }
    }
    String name = token.startsWith("$") ? token.substring(1) : token;
    if (Register.parse(name) >= 0 || name.equals("pc")) {
      return Result.of(
          name.equals("pc") ? machine.cpu().pc : machine.cpu().get(Register.parse(name)));
    }
    Long constant = Exports.libcAndRuby().constants(machine.spec()).get(token);
    if (constant == null) {
      throw new UsageException(
          "'"
              + token
              + "' is not a register, a label or a slot of this frame"
              + Spelling.suggest(token, namesIn(machine, frame))
              + hint());
    }
    return word(constant);
  }

  private String hint() {
    if (frame.position() != null && frame.fp() == 0) {
      return " (this function has no frame open here; if it has just been entered, try 'next')";
    }
    return frame.position() != null && frame.position().file().endsWith(".c")
        ? " (optimised C keeps variables in registers: see 'stack', or use -O0)"
        : "";
  }

  /** One that the next symbol follows closely is taken to be that small. */
  private Result global(Symbol symbol) {
    long end =
        machine.image().symbols().stream()
            .mapToLong(Symbol::address)
            .filter(address -> address > symbol.address())
            .min()
            .orElse(Long.MAX_VALUE);
    long room = Math.min(end, machine.image().section(symbol.section()).end()) - symbol.address();
    Result first =
        load(
            machine,
            symbol.address(),
            Integer.highestOneBit((int) Math.max(1, Math.min(room, machine.spec().wordSize()))));
    return new Result(first.value(), first.address(), first.size(), true);
  }

  /** An array or a struct stands for its address. */
  static Result valueOf(Machine machine, Frame frame, Routine.Slot slot) {
    long address = frame.fp() + slot.offset();
    return slot.size() <= machine.spec().wordSize() && Long.bitCount(slot.size()) == 1
        ? load(machine, address, (int) slot.size())
        : new Result(address, address, machine.spec().wordSize(), false);
  }

  static Result load(Machine machine, long address, int size) {
    Memory memory = machine.memory();
    if (!memory.contains(address, size)) {
      Fault forbidden = memory.faultIfForbidden(address, size);
      throw new UsageException(
          forbidden != null
              ? forbidden.explanation()
              : "cannot access memory at " + Quantity.hex(address));
    }
    return new Result(
        Memory.read(
            memory.bytes(), (int) (address - memory.base()), size, machine.spec().bigEndian()),
        address,
        size,
        false);
  }

  static List<Routine.Slot> slotsOf(Machine machine, Frame frame) {
    Routine routine = machine.image().routineAt(frame.pc());
    return routine == null || frame.fp() == 0 ? List.of() : routine.slots();
  }

  static List<String> namesIn(Machine machine, Frame frame) {
    return Stream.concat(
            slotsOf(machine, frame).stream().map(Routine.Slot::name),
            machine.image().symbols().stream().map(Symbol::name))
        .map(Symbol::shown)
        .toList();
  }

  private Result word(long value) {
    return Result.of(value & machine.spec().wordMask());
  }

  private boolean accept(String token) {
    return token.equals(tokens.peek()) && tokens.remove() != null;
  }
}
