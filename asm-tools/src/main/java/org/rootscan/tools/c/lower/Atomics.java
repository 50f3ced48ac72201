package org.rootscan.tools.c.lower;

import java.util.List;
import java.util.stream.Stream;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.Operand;
import org.rootscan.tools.c.ir.Operation;
import org.rootscan.tools.c.ir.Type;
import org.rootscan.tools.c.ir.UnsupportedIr;

/** Atomic updates. Threads switch only in calls, so a load and a store in a row are one. */
final class Atomics {
  private final Values values;
  private final Integers integers;

  Atomics(Values values) {
    this.values = values;
    integers = values.integers;
  }

  /** Returns the value from before. */
  List<Word> update(Operation update, int align) {
    Type type = update.repeatable();
    Word address = values.word(update.operand(0), false);
    List<Word> old = values.transfers.load(type, address, align);
    values.transfers.store(
        type, updated(update.words().get(0), old, update.operand(1)), address, align);
    return old;
  }

  private List<Word> updated(String how, List<Word> old, Operand operand) {
    if (how.equals("xchg")) {
      return values.of(operand);
    }
    if (how.equals("fadd") || how.equals("fsub")) {
      return List.of(values.reals.apply(how, operand.type(), old.get(0), values.real(operand)));
    }
    Bits b = values.integer(operand);
    Bits a = new Bits(b.width(), old);
    Bits result =
        switch (how) {
          case "add", "sub", "and", "or", "xor" -> integers.apply(how, a, b);
          case "nand" -> integers.apply("xor", integers.apply("and", a, b), -1);
          case "max" -> integers.compare("sgt", a, b).choose(values.body, a, b);
          case "min" -> integers.compare("slt", a, b).choose(values.body, a, b);
          case "umax" -> integers.compare("ugt", a, b).choose(values.body, a, b);
          case "umin" -> integers.compare("ult", a, b).choose(values.body, a, b);
          default -> throw UnsupportedIr.unsupported("the atomic operation '" + how + "'");
        };
    return result.words();
  }

  /** Returns the value from before, and then whether it was the expected one. */
  List<Word> compareAndExchange(Operation exchange, int align) {
    Type type = exchange.repeatable();
    Word address = values.word(exchange.operand(0), false);
    if (!exchange.operand(1).type().equals(exchange.operand(2).type())) {
      throw UnsupportedIr.malformed("the two values of a cmpxchg differ in type");
    }
    Bits expected = values.integer(exchange.operand(1));
    List<Word> replacement = values.of(exchange.operand(2));
    List<Word> old = values.transfers.load(type, address, align);
    Word equal =
        integers.compare("eq", new Bits(expected.width(), old), expected).value(values.body);
    String done = values.body.newLabel();
    Condition.isSet(equal).negated().jumpIfTrue(values.body, done);
    values.transfers.store(type, replacement, address, align);
    values.body.label(done);
    return Stream.concat(old.stream(), Stream.of(equal)).toList();
  }
}
