package org.rootscan.tools.c.lower;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.code.Body;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.Operation;
import org.rootscan.tools.c.ir.Type;
import org.rootscan.vm.isa.Opcode;

/** LLVM's built-in functions on floating point, most of which are calls of libm. */
final class RealIntrinsics {
  /** Those that have the name of a function of libm. A float's ends in {@code f}. */
  private static final Set<String> LIBM =
      Set.of(
          "fabs",
          "floor",
          "ceil",
          "trunc",
          "round",
          "rint",
          "nearbyint",
          "copysign",
          "pow",
          "exp",
          "exp2",
          "log",
          "log2",
          "log10",
          "sin",
          "cos",
          "tan",
          "asin",
          "acos",
          "atan",
          "atan2",
          "sinh",
          "cosh",
          "tanh",
          "fma",
          "ldexp");

  private static final Map<String, String> RENAMED =
      Map.of(
          "minnum",
          "fmin",
          "maxnum",
          "fmax",
          "minimumnum",
          "fmin",
          "maximumnum",
          "fmax",
          "roundeven",
          "rint");

  /** The classes of {@code llvm.is.fpclass} for each sign: zero, subnormal, normal, infinite. */
  private static final int CLASSES = 4;

  private final Values values;
  private final Reals reals;
  private final Integers integers;
  private final Body body;
  private final Operation call;

  RealIntrinsics(Values values, Operation call) {
    this.values = values;
    this.call = call;
    reals = values.reals;
    integers = values.integers;
    body = values.body;
  }

  /** The words of the result, or null if there is no such function. */
  @Nullable List<Word> apply(String name) {
    Type type = call.type();
    if (LIBM.contains(name) || RENAMED.containsKey(name)) {
      List<Word> arguments =
          call.operands().stream()
              .skip(1)
              .map(
                  operand ->
                      operand.type().isReal() ? values.real(operand) : values.word(operand, true))
              .toList();
      return List.of(libm(RENAMED.getOrDefault(name, name), arguments));
    }
    return switch (name) {
      case "sqrt" -> List.of(reals.rounded(type, body.compute(Opcode.FSQRT, argument(0))));
      case "fmuladd" ->
          List.of(
              reals.apply(
                  "fadd", type, reals.apply("fmul", type, argument(0), argument(1)), argument(2)));
      case "canonicalize" -> List.of(reals.apply("fmul", type, argument(0), reals.constant(1)));
      case "exp10" -> List.of(libm("pow", List.of(reals.constant(10), argument(0))));
      case "powi" ->
          List.of(
              libm(
                  "pow",
                  List.of(
                      argument(0),
                      reals.fromInteger(
                          values.integer(call.operand(2)), true, Type.Basic.DOUBLE))));
      case "lround", "llround", "lrint", "llrint" ->
          reals
              .toInteger(
                  libm(name.endsWith("round") ? "round" : "rint", List.of(argument(0))),
                  values.layout.bitsOf(type),
                  true)
              .words();
      case "sincos" ->
          List.of(libm("sin", List.of(argument(0))), libm("cos", List.of(argument(0))));
      case "modf" -> split("modf", Type.Basic.DOUBLE);
      case "frexp" -> split("frexp", new Type.Int(Integer.SIZE));
      case "minimum", "maximum" ->
          Condition.isSet(reals.compare("uno", argument(0), argument(1)))
              .choose(
                  body,
                  List.of(reals.apply("fadd", type, argument(0), argument(1))),
                  List.of(extreme(name.equals("minimum"))));
      case "is.fpclass" ->
          List.of(isInClass(call.operand(1).type(), argument(0), call.operand(2).constant()));
      default -> null;
    };
  }

  private Word argument(int index) {
    return values.real(call.operand(index + 1));
  }

  private Word libm(String name, List<Word> arguments) {
    boolean single = call.operand(1).type() == Type.Basic.FLOAT;
    return Convention.callRuntime(body, single ? name + "f" : name, arguments, true, 1).get(0);
  }

  /**
   * A function that stores its second result. Both are exact, so the double's serves for a float.
   */
  private List<Word> split(String name, Type stored) {
    Word slot = body.slot(Double.BYTES);
    Word first = Convention.callRuntime(body, name, List.of(argument(0), slot), true, 1).get(0);
    return List.of(first, values.transfers.load(stored, slot, body.wordSize()).get(0));
  }

  /** Of two numbers that are not NaNs; minus zero is less than zero. */
  private Word extreme(boolean least) {
    Word sign = libm("copysign", List.of(reals.constant(1), argument(0)));
    Word tie =
        body.binary(
            Opcode.AND,
            reals.compare("oeq", argument(0), argument(1)),
            reals.compare(least ? "olt" : "ogt", sign, reals.constant(0)));
    Word first =
        body.binary(Opcode.OR, tie, reals.compare(least ? "olt" : "ogt", argument(0), argument(1)));
    return Condition.isSet(first).choose(body, List.of(argument(0)), List.of(argument(1))).get(0);
  }

  /**
   * The mask has a bit for signalling NaNs, one for quiet ones, and then one for each class from
   * minus infinity up to plus infinity.
   */
  private Word isInClass(Type type, Word value, long mask) {
    int width = type == Type.Basic.FLOAT ? Float.SIZE : Double.SIZE;
    long sign = 1L << (width - 1);
    long normal = 1L << (type == Type.Basic.FLOAT ? 23 : 52);
    long infinite = (sign - 1) & -normal;
    long quiet = infinite + normal / 2;
    long[] starts = {0, 1, normal, infinite, infinite + 1};
    Bits bits =
        new Bits(width, values.transfers.reinterpret(type, List.of(value), new Type.Int(width)));
    Word found = Word.ZERO;
    if ((mask & 3) != 0) {
      found =
          isBetween(
              integers.apply("and", bits, sign - 1),
              (mask & 1) != 0 ? infinite + 1 : quiet,
              (mask & 2) != 0 ? sign : quiet);
    }
    for (int i = 0; i < 2 * CLASSES; i++) {
      int size = i < CLASSES ? CLASSES - 1 - i : i - CLASSES;
      long base = i < CLASSES ? sign : 0;
      if ((mask & (4L << i)) != 0) {
        found =
            body.binary(
                Opcode.OR, found, isBetween(bits, base + starts[size], base + starts[size + 1]));
      }
    }
    return found;
  }

  private Word isBetween(Bits bits, long start, long end) {
    return integers
        .compare(
            "ult", integers.apply("sub", bits, start), integers.constant(bits.width(), end - start))
        .value(body);
  }
}
