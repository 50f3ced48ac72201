package org.rootscan.tools.c.lower;

import java.util.ArrayList;
import java.util.List;
import org.rootscan.tools.c.code.Body;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.Type;
import org.rootscan.tools.c.ir.UnsupportedIr;
import org.rootscan.vm.isa.Opcode;

/**
 * Floating point. A float is kept as the double of the same value, and rounded after each
 * operation.
 */
final class Reals {
  private final Body body;
  private final Integers integers;
  private final Transfers transfers;

  Reals(Body body, Integers integers, Transfers transfers) {
    this.body = body;
    this.integers = integers;
    this.transfers = transfers;
  }

  /** An instruction holds only the usual NaN; any other is made from its bits. */
  Word constant(double value) {
    long bits = Double.doubleToRawLongBits(value);
    if (bits == Double.doubleToLongBits(value)) {
      return body.compute(Opcode.FLI, Word.of(bits));
    }
    return transfers
        .reinterpret(
            new Type.Int(Double.SIZE),
            integers.constant(Double.SIZE, bits).words(),
            Type.Basic.DOUBLE)
        .get(0);
  }

  Word rounded(Type type, Word value) {
    return type == Type.Basic.FLOAT ? body.compute(Opcode.FSINGLE, value) : value;
  }

  Word apply(String operation, Type type, Word a, Word b) {
    return rounded(
        type,
        switch (operation) {
          case "fadd" -> body.compute(Opcode.FADD, a, b);
          case "fsub" -> body.compute(Opcode.FSUB, a, b);
          case "fmul" -> body.compute(Opcode.FMUL, a, b);
          case "fdiv" -> body.compute(Opcode.FDIV, a, b);
          case "frem" -> Convention.callRuntime(body, "fmod", List.of(a, b), true, 1).get(0);
          default ->
              throw UnsupportedIr.malformed(operation + " cannot take floating-point numbers");
        });
  }

  /** 1 or 0. A predicate that holds for NaN is the opposite of one that does not. */
  Word compare(String predicate, Word a, Word b) {
    return switch (predicate) {
      case "false" -> Word.ZERO;
      case "oeq" -> body.compute(Opcode.FEQ, a, b);
      case "olt" -> body.compute(Opcode.FLT, a, b);
      case "ole" -> body.compute(Opcode.FLE, a, b);
      case "ogt" -> body.compute(Opcode.FLT, b, a);
      case "oge" -> body.compute(Opcode.FLE, b, a);
      case "one" -> body.binary(Opcode.OR, compare("olt", a, b), compare("ogt", a, b));
      case "ord" -> body.binary(Opcode.AND, compare("oeq", a, a), compare("oeq", b, b));
      default -> body.binary(Opcode.XOR, compare(opposite(predicate), a, b), 1);
    };
  }

  private static String opposite(String predicate) {
    return switch (predicate) {
      case "true" -> "false";
      case "une" -> "oeq";
      case "uge" -> "olt";
      case "ugt" -> "ole";
      case "ule" -> "ogt";
      case "ult" -> "oge";
      case "ueq" -> "one";
      case "uno" -> "ord";
      default -> throw UnsupportedIr.malformed("there is no comparison '" + predicate + "'");
    };
  }

  Word fromInteger(Bits value, boolean signed, Type type) {
    // Rounding first to a double and then to a float could differ from rounding once.
    boolean exact = type == Type.Basic.DOUBLE || value.width() <= Integer.SIZE;
    if (fitsSignedWord(value.width(), signed) && exact) {
      return rounded(
          type, body.compute(Opcode.ITOF, body.source(integers.extended(value, signed, 1).get(0))));
    }
    requireTwoWords(value.width());
    List<Word> arguments = new ArrayList<>(integers.extended(value, signed, 2));
    arguments.addAll(List.of(Word.of(signed ? 1 : 0), Word.of(type == Type.Basic.FLOAT ? 1 : 0)));
    return Convention.callRuntime(body, "rs_wide_to_float", arguments, true, 1).get(0);
  }

  Bits toInteger(Word value, int width, boolean signed) {
    requireTwoWords(width);
    return integers.wrap(
        width,
        fitsSignedWord(width, signed)
            ? List.of(body.compute(Opcode.FTOI, value))
            : Convention.callRuntime(body, "rs_wide_from_float", List.of(value), false, 2));
  }

  private boolean fitsSignedWord(int width, boolean signed) {
    return width + (signed ? 0 : 1) <= body.wordBits();
  }

  private void requireTwoWords(int width) {
    if (integers.wordsFor(width) > 2) {
      throw UnsupportedIr.unsupported(
          "converting between floating point and integers of more than two words");
    }
  }
}
