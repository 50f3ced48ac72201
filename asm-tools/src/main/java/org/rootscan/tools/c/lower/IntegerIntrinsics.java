package org.rootscan.tools.c.lower;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.code.Body;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.Type;
import org.rootscan.vm.isa.Opcode;

/** LLVM's built-in functions on integers, in terms of plain arithmetic. */
final class IntegerIntrinsics {
  private final Body body;
  private final Integers integers;

  IntegerIntrinsics(Body body, Integers integers) {
    this.body = body;
    this.integers = integers;
  }

  /** The words of the result, or null if there is no such function. */
  @Nullable List<Word> apply(String name, IntFunction<Bits> arguments, Type result) {
    if (name.matches("[su](add|sub|mul)\\.(with\\.overflow|sat)")) {
      return checked(name, arguments.apply(0), arguments.apply(1));
    }
    Bits value =
        switch (name) {
          case "smax", "umax", "smin", "umin" -> {
            Bits a = arguments.apply(0);
            Bits b = arguments.apply(1);
            yield integers
                .compare(name.charAt(0) + (name.endsWith("max") ? "gt" : "lt"), a, b)
                .choose(body, a, b);
          }
          case "scmp", "ucmp" -> {
            Bits a = arguments.apply(0);
            Bits b = arguments.apply(1);
            Word sign =
                body.binary(
                    Opcode.SUB,
                    integers.compare(name.charAt(0) + "gt", a, b).value(body),
                    integers.compare(name.charAt(0) + "lt", a, b).value(body));
            yield integers.resize(
                new Bits(2, List.of(sign)),
                result instanceof Type.Int type ? type.bits() : 2,
                true);
          }
          case "abs" -> {
            Bits a = arguments.apply(0);
            Bits sign = integers.apply("ashr", a, a.width() - 1);
            yield integers.apply("sub", integers.apply("xor", a, sign), sign);
          }
          case "ctpop" -> countOnes(arguments.apply(0));
          case "ctlz" -> leadingZeros(arguments.apply(0));
          case "cttz" -> {
            Bits a = arguments.apply(0);
            yield countOnes(
                integers.apply("and", integers.apply("xor", a, -1), integers.apply("sub", a, 1)));
          }
          case "bswap" -> reversed(arguments.apply(0), Byte.SIZE);
          case "bitreverse" -> reversed(arguments.apply(0), 1);
          case "fshl", "fshr" ->
              funnel(
                  name.equals("fshl"), arguments.apply(0), arguments.apply(1), arguments.apply(2));
          case "ptrmask" -> integers.apply("and", arguments.apply(0), arguments.apply(1));
          default -> null;
        };
    return value == null ? null : value.words();
  }

  /** Works in a width that cannot overflow, and sees whether the result fits the narrow one. */
  private List<Word> checked(String name, Bits a, Bits b) {
    boolean signed = name.startsWith("s");
    String operation = name.substring(1, 4);
    int width = a.width();
    int wide = operation.equals("mul") ? 2 * width : width + 1;
    Bits exact =
        integers.apply(
            operation, integers.resize(a, wide, signed), integers.resize(b, wide, signed));
    Bits result = integers.resize(exact, width, signed);
    Condition overflows = integers.compare("ne", exact, integers.resize(result, wide, signed));
    if (name.endsWith("overflow")) {
      return Stream.concat(result.words().stream(), Stream.of(overflows.value(body))).toList();
    }
    Bits limit =
        signed
            ? integers.apply(
                "xor",
                integers.resize(integers.apply("ashr", exact, wide - 1), width, true),
                integers.constant(
                    width, BigInteger.ONE.shiftLeft(width - 1).subtract(BigInteger.ONE)))
            : integers.constant(width, operation.equals("sub") ? 0 : -1);
    return overflows.choose(body, limit, result).words();
  }

  /** Each round clears the lowest bit that is set. */
  private Bits countOnes(Bits value) {
    Word count = body.copy(Word.ZERO);
    for (Word word : integers.extended(value, false, value.count())) {
      Word left = body.copy(word);
      String again = body.newLabel();
      String done = body.newLabel();
      body.label(again);
      body.branch(Opcode.BEQ, left, Word.ZERO, done);
      body.move(left, body.binary(Opcode.AND, left, body.binary(Opcode.SUB, left, 1)));
      body.move(count, body.binary(Opcode.ADD, count, 1));
      body.jump(again);
      body.label(done);
    }
    return integers.resize(new Bits(body.wordBits(), List.of(count)), value.width(), false);
  }

  private Bits leadingZeros(Bits value) {
    Bits smeared = value;
    for (int distance = 1; distance < value.width(); distance *= 2) {
      smeared = integers.apply("or", smeared, integers.apply("lshr", smeared, distance));
    }
    return countOnes(integers.apply("xor", smeared, -1));
  }

  private Bits reversed(Bits value, int unit) {
    Bits result = integers.constant(value.width(), 0);
    for (int at = 0; at < value.width(); at += unit) {
      Bits piece = integers.apply("and", integers.apply("lshr", value, at), (1L << unit) - 1);
      result =
          integers.apply("or", result, integers.apply("shl", piece, value.width() - unit - at));
    }
    return result;
  }

  /** The half that moves the other way goes in two steps, so that an amount of 0 needs no test. */
  private Bits funnel(boolean left, Bits high, Bits low, Bits count) {
    int width = high.width();
    Bits amount =
        Integer.bitCount(width) == 1
            ? integers.apply("and", count, width - 1)
            : integers.apply("urem", count, width);
    Bits rest = integers.apply("sub", integers.constant(width, width - 1), amount);
    return left
        ? integers.apply(
            "or",
            integers.apply("shl", high, amount),
            integers.apply("lshr", integers.apply("lshr", low, 1), rest))
        : integers.apply(
            "or",
            integers.apply("shl", integers.apply("shl", high, 1), rest),
            integers.apply("lshr", low, amount));
  }
}
