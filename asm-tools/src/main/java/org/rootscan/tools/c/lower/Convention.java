package org.rootscan.tools.c.lower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rootscan.tools.c.code.Body;
import org.rootscan.tools.c.code.Registers;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.UnsupportedIr;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;

/**
 * Which physical register, or which word of the array at {@code g1}, each argument and result
 * travels in.
 */
final class Convention {
  /** Points at the variable arguments of a function that was compiled from C. */
  static final int VARIABLE_ARGUMENTS = Register.G1 + 1;

  /**
   * Assembly knows only the first two. The others are for the small structs that some triples
   * return in registers.
   */
  private static final List<Integer> RESULTS = List.of(Register.O0, Register.O0 + 1, 1, 2, 3, 4);

  private final Body body;
  private final Map<Integer, Word> assigned = new LinkedHashMap<>();
  private final List<Word> overflow = new ArrayList<>();
  private int words;
  private int reals;

  Convention(Body body) {
    this.body = body;
  }

  /** Calls a function that takes and gives only a few words or doubles. */
  static List<Word> callRuntime(
      Body body, String name, List<Word> arguments, boolean realResult, int results) {
    Convention convention = new Convention(body);
    arguments.forEach(convention::pass);
    return convention.call(Word.symbol(name), Collections.nCopies(results, realResult));
  }

  /**
   * The register for the next argument, given the first of those for words; 0 if they are used up.
   */
  int next(boolean real, int firstForWords) {
    if (real) {
      return reals < Register.FLOAT_COUNT ? Registers.F0 + reals++ : 0;
    }
    return words < Register.ARGUMENTS ? firstForWords + words++ : 0;
  }

  boolean hasRoomForReal() {
    return reals < Register.FLOAT_COUNT;
  }

  void pass(Word argument) {
    int register = next(body.isReal(argument), Register.O0);
    if (register != 0) {
      assigned.put(register, argument);
    } else {
      overflow.add(argument);
    }
  }

  void passIn(int register, Word argument) {
    assigned.put(register, argument);
  }

  /** Makes the call, and takes a result of this shape. */
  List<Word> call(Word callee, List<Boolean> shape) {
    if (!overflow.isEmpty()) {
      Word array = body.slot((long) overflow.size() * body.wordSize());
      for (int i = 0; i < overflow.size(); i++) {
        body.emit(
            Opcode.ST,
            Word.ZERO,
            body.register(overflow.get(i)),
            body.plus(array, (long) i * body.wordSize()));
      }
      passIn(Register.G1, array);
    }
    transfer(
        Opcode.CALL,
        List.of(callee.name().isEmpty() ? body.register(callee) : body.source(callee)));
    return resultRegisters(shape).stream().map(register -> body.copy(Word.in(register))).toList();
  }

  void returnWith(List<Word> result) {
    List<Integer> registers = resultRegisters(result.stream().map(body::isReal).toList());
    for (int i = 0; i < result.size(); i++) {
      passIn(registers.get(i), result.get(i));
    }
    transfer(Opcode.RET, List.of());
  }

  private void transfer(Opcode opcode, List<Word> target) {
    assigned.forEach((register, value) -> body.move(Word.in(register), value));
    body.transfer(
        opcode, target, assigned.keySet().stream().mapToLong(register -> 1L << register).sum());
  }

  private static List<Integer> resultRegisters(List<Boolean> shape) {
    Iterator<Integer> forWords = RESULTS.iterator();
    Iterator<Integer> forReals =
        IntStream.range(Registers.F0, Registers.F0 + Register.FLOAT_COUNT).iterator();
    List<Integer> registers = new ArrayList<>();
    for (boolean real : shape) {
      Iterator<Integer> left = real ? forReals : forWords;
      if (!left.hasNext()) {
        throw UnsupportedIr.unsupported(
            "a result of more than " + RESULTS.size() + " words in registers");
      }
      registers.add(left.next());
    }
    return registers;
  }
}
