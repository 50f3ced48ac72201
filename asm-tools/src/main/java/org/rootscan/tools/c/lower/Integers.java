package org.rootscan.tools.c.lower;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.rootscan.tools.c.code.Body;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.UnsupportedIr;
import org.rootscan.vm.isa.Opcode;

/** Arithmetic on integers of any width. Signed overflow wraps, as it does on real machines. */
final class Integers {
  private final Body body;
  private final int wordBits;

  Integers(Body body) {
    this.body = body;
    wordBits = body.wordBits();
  }

  int wordsFor(int width) {
    return (width + wordBits - 1) / wordBits;
  }

  Bits constant(int width, long value) {
    return constant(width, BigInteger.valueOf(value));
  }

  Bits constant(int width, BigInteger value) {
    return wrap(
        width,
        IntStream.range(0, wordsFor(width))
            .mapToObj(i -> body.constant(value.shiftRight(i * wordBits).longValue()))
            .toList());
  }

  /** The integer in the low bits of some words, whatever the bits above them are. */
  Bits wrap(int width, List<Word> raw) {
    List<Word> words = new ArrayList<>(raw.subList(0, wordsFor(width)));
    int used = (width - 1) % wordBits + 1;
    Word top = words.get(words.size() - 1);
    words.set(
        words.size() - 1, width == 1 ? body.binary(Opcode.AND, top, 1) : signExtended(top, used));
    return new Bits(width, words);
  }

  private Word signExtended(Word word, int used) {
    if (body.isExtended(word, used)) {
      return word;
    }
    Opcode direct =
        used == 8 ? Opcode.SEXT1 : used == 16 ? Opcode.SEXT2 : used == 32 ? Opcode.SEXT4 : null;
    return used < wordBits && direct != null && !word.isConstant()
        ? body.compute(direct, body.source(word))
        : body.binary(Opcode.SAR, body.binary(Opcode.SHL, word, wordBits - used), wordBits - used);
  }

  /** Its value in so many whole words, which must be enough. */
  List<Word> extended(Bits value, boolean signed, int count) {
    List<Word> words = new ArrayList<>(value.words());
    int used = value.width() % wordBits;
    if (value.width() == 1 && signed) {
      words.set(0, signExtended(value.low(), 1));
    } else if (value.width() > 1 && used != 0 && !signed) {
      words.set(words.size() - 1, body.binary(Opcode.AND, value.top(), (1L << used) - 1));
    }
    if (count > words.size()) {
      Word fill =
          signed ? body.binary(Opcode.SAR, words.get(words.size() - 1), wordBits - 1) : Word.ZERO;
      words.addAll(Collections.nCopies(count - words.size(), fill));
    }
    return words;
  }

  Bits resize(Bits value, int width, boolean signed) {
    if (width == value.width()) {
      return value;
    }
    return width < value.width()
        ? wrap(width, value.words())
        : new Bits(width, extended(value, signed, wordsFor(width)));
  }

  /** Any of the IR's integer operations on two values. */
  Bits apply(String operation, Bits a, Bits b) {
    return switch (operation) {
      case "add" -> wrap(a.width(), add(a.words(), b.words()));
      case "sub" -> wrap(a.width(), subtract(a.words(), b.words()));
      case "mul" -> wrap(a.width(), multiply(a.words(), b.words()));
      case "and" -> bitwise(Opcode.AND, a, b);
      case "or" -> bitwise(Opcode.OR, a, b);
      case "xor" -> bitwise(Opcode.XOR, a, b);
      case "shl" -> wrap(a.width(), shift(Opcode.SHL, a.words(), amount(b)));
      case "lshr" -> wrap(a.width(), shift(Opcode.SHR, extended(a, false, a.count()), amount(b)));
      case "ashr" -> new Bits(a.width(), shift(Opcode.SAR, a.words(), amount(b)));
      case "sdiv" -> divide(Opcode.DIV, a, b);
      case "udiv" -> divide(Opcode.DIVU, a, b);
      case "srem" -> divide(Opcode.REM, a, b);
      case "urem" -> divide(Opcode.REMU, a, b);
      default -> throw UnsupportedIr.malformed(operation + " cannot take integers");
    };
  }

  Bits apply(String operation, Bits a, long b) {
    return apply(operation, a, constant(a.width(), b));
  }

  private Word amount(Bits count) {
    return count.width() < Byte.SIZE ? extended(count, false, 1).get(0) : count.low();
  }

  private Bits bitwise(Opcode opcode, Bits a, Bits b) {
    return new Bits(
        a.width(),
        IntStream.range(0, a.count())
            .mapToObj(i -> body.binary(opcode, a.words().get(i), b.words().get(i)))
            .toList());
  }

  private List<Word> add(List<Word> a, List<Word> b) {
    List<Word> sum = new ArrayList<>();
    Word carry = Word.ZERO;
    for (int i = 0; i < a.size(); i++) {
      Word partial = body.binary(Opcode.ADD, a.get(i), b.get(i));
      sum.add(body.binary(Opcode.ADD, partial, carry));
      if (i + 1 < a.size()) {
        carry =
            body.binary(
                Opcode.OR,
                body.binary(Opcode.SLTU, partial, b.get(i)),
                body.binary(Opcode.SLTU, sum.get(i), carry));
      }
    }
    return sum;
  }

  private List<Word> subtract(List<Word> a, List<Word> b) {
    List<Word> difference = new ArrayList<>();
    Word borrow = Word.ZERO;
    for (int i = 0; i < a.size(); i++) {
      Word partial = body.binary(Opcode.SUB, a.get(i), b.get(i));
      difference.add(body.binary(Opcode.SUB, partial, borrow));
      if (i + 1 < a.size()) {
        borrow =
            body.binary(
                Opcode.OR,
                body.binary(Opcode.SLTU, a.get(i), b.get(i)),
                body.binary(Opcode.SLTU, partial, borrow));
      }
    }
    return difference;
  }

  /** Long multiplication, a word to a digit. */
  private List<Word> multiply(List<Word> a, List<Word> b) {
    int count = a.size();
    List<Word> product = new ArrayList<>(Collections.nCopies(count, Word.ZERO));
    for (int i = 0; i < count; i++) {
      for (int j = 0; i + j < count; j++) {
        List<Word> term = new ArrayList<>(Collections.nCopies(count - i - j, Word.ZERO));
        term.set(0, body.binary(Opcode.MUL, a.get(i), b.get(j)));
        if (term.size() > 1) {
          term.set(1, body.binary(Opcode.MULHU, a.get(i), b.get(j)));
        }
        List<Word> upper = add(term, product.subList(i + j, count));
        product.subList(i + j, count).clear();
        product.addAll(upper);
      }
    }
    return product;
  }

  /** Whole words move first, by each power of two that the amount has, and then the bits. */
  private List<Word> shift(Opcode direction, List<Word> value, Word amount) {
    int count = value.size();
    if (count == 1) {
      return List.of(body.binary(direction, value.get(0), amount));
    }
    int toward = direction == Opcode.SHL ? -1 : 1;
    Word fill =
        direction == Opcode.SAR
            ? body.binary(Opcode.SAR, value.get(count - 1), wordBits - 1)
            : Word.ZERO;
    List<Word> words = value;
    for (int distance = 1; distance < count; distance *= 2) {
      Word moves = body.binary(Opcode.AND, amount, (long) distance * wordBits);
      List<Word> moved = slid(words, toward * distance, fill);
      words =
          !moves.isConstant()
              ? Condition.isSet(moves).choose(body, moved, words)
              : moves.offset() != 0 ? moved : words;
    }
    Word bits = body.binary(Opcode.AND, amount, wordBits - 1);
    if (bits.equals(Word.ZERO)) {
      return words;
    }
    // The neighbour goes the other way in two steps, since a shift by a whole word would be none.
    Opcode back = direction == Opcode.SHL ? Opcode.SHR : Opcode.SHL;
    Word rest = body.binary(Opcode.XOR, bits, wordBits - 1);
    List<Word> neighbours = slid(words, toward, fill);
    List<Word> shifted = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Word own = body.binary(direction == Opcode.SHL ? Opcode.SHL : Opcode.SHR, words.get(i), bits);
      shifted.add(
          body.binary(
              Opcode.OR, own, body.binary(back, body.binary(back, neighbours.get(i), 1), rest)));
    }
    return shifted;
  }

  private static List<Word> slid(List<Word> words, int distance, Word fill) {
    return IntStream.range(distance, words.size() + distance)
        .mapToObj(i -> i >= 0 && i < words.size() ? words.get(i) : fill)
        .toList();
  }

  private Bits divide(Opcode opcode, Bits a, Bits b) {
    boolean signed = opcode == Opcode.DIV || opcode == Opcode.REM;
    List<Word> operands = new ArrayList<>(extended(a, signed, a.count()));
    operands.addAll(extended(b, signed, a.count()));
    if (a.count() > 2) {
      throw UnsupportedIr.unsupported("dividing integers of more than two words");
    }
    return wrap(
        a.width(),
        a.count() == 1
            ? List.of(body.binary(opcode, operands.get(0), operands.get(1)))
            : Convention.callRuntime(body, "rs_wide_" + opcode.mnemonic(), operands, false, 2));
  }

  Condition compare(String predicate, Bits a, Bits b) {
    Opcode branch =
        switch (predicate) {
          case "eq" -> Opcode.BEQ;
          case "ne" -> Opcode.BNE;
          case "slt" -> Opcode.BLT;
          case "sle" -> Opcode.BLE;
          case "sgt" -> Opcode.BGT;
          case "sge" -> Opcode.BGE;
          case "ult" -> Opcode.BLTU;
          case "ule" -> Opcode.BLEU;
          case "ugt" -> Opcode.BGTU;
          case "uge" -> Opcode.BGEU;
          default -> throw UnsupportedIr.malformed("there is no comparison '" + predicate + "'");
        };
    boolean signed = predicate.startsWith("s");
    if (a.count() == 1) {
      return signed
          ? new Condition(branch, extended(a, true, 1).get(0), extended(b, true, 1).get(0))
          : new Condition(branch, a.low(), b.low());
    }
    if (branch == Opcode.BEQ || branch == Opcode.BNE) {
      return new Condition(
          branch,
          bitwise(Opcode.XOR, a, b).words().stream()
              .reduce(Word.ZERO, (x, y) -> body.binary(Opcode.OR, x, y)),
          Word.ZERO);
    }
    boolean swaps = predicate.endsWith("gt") || predicate.endsWith("le");
    return new Condition(
        predicate.endsWith("t") ? Opcode.BNE : Opcode.BEQ,
        less(swaps ? b : a, swaps ? a : b, signed),
        Word.ZERO);
  }

  /** The highest word that differs decides. */
  private Word less(Bits a, Bits b, boolean signed) {
    Word less = Word.ZERO;
    for (int i = 0; i < a.count(); i++) {
      Word x = a.words().get(i);
      Word y = b.words().get(i);
      Word decidedBelow = body.binary(Opcode.AND, body.binary(Opcode.SEQ, x, y), less);
      less =
          body.binary(
              Opcode.OR,
              body.binary(signed && i == a.count() - 1 ? Opcode.SLT : Opcode.SLTU, x, y),
              decidedBelow);
    }
    return less;
  }
}
