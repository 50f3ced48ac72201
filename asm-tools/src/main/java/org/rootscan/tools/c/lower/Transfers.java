package org.rootscan.tools.c.lower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.code.Body;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.Layout;
import org.rootscan.tools.c.ir.Type;
import org.rootscan.tools.c.ir.UnsupportedIr;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.isa.Opcode;

/**
 * Loads and stores of any type, in pieces that the machine can access at the alignment that is
 * known.
 */
final class Transfers {
  /** A copy of more pieces than this is left to {@code memmove}. */
  private static final int MOST_INLINE = 8;

  /** Bytes of an integer, from the least significant, and where they lie in its memory. */
  private record Piece(int first, int size, int offset) {}

  private final Body body;
  private final Integers integers;
  private final Layout layout;
  private final MachineSpec machine;
  private @Nullable Word scratch;

  Transfers(Body body, Integers integers, Layout layout) {
    this.body = body;
    this.integers = integers;
    this.layout = layout;
    machine = body.machine();
  }

  List<Word> load(Type type, Word address, int align) {
    List<Word> words = new ArrayList<>();
    for (Leaf leaf : Leaf.of(type, layout)) {
      Word at = body.plus(address, leaf.offset());
      int known = alignmentAt(align, leaf.offset());
      if (!leaf.type().isReal()) {
        words.addAll(loadInteger(layout.bitsOf(leaf.type()), at, known).words());
      } else if (isDirect(leaf.type(), known)) {
        words.add(body.compute(leaf.type() == Type.Basic.FLOAT ? Opcode.FLD4 : Opcode.FLD, at));
      } else {
        words.addAll(
            reinterpret(
                bitsLike(leaf.type()), load(bitsLike(leaf.type()), at, known), leaf.type()));
      }
    }
    return words;
  }

  void store(Type type, List<Word> words, Word address, int align) {
    int next = 0;
    for (Leaf leaf : Leaf.of(type, layout)) {
      List<Word> own = words.subList(next, next + leaf.words(layout));
      next += own.size();
      Word at = body.plus(address, leaf.offset());
      int known = alignmentAt(align, leaf.offset());
      if (!leaf.type().isReal()) {
        storeInteger(new Bits(layout.bitsOf(leaf.type()), own), at, known);
      } else if (isDirect(leaf.type(), known)) {
        body.emit(
            leaf.type() == Type.Basic.FLOAT ? Opcode.FST4 : Opcode.FST, Word.ZERO, own.get(0), at);
      } else {
        store(
            bitsLike(leaf.type()), reinterpret(leaf.type(), own, bitsLike(leaf.type())), at, known);
      }
    }
  }

  /**
   * The same bits as another type. No instruction moves bits between the two kinds of register, so
   * they go through memory.
   */
  List<Word> reinterpret(Type from, List<Word> words, Type to) {
    if (layout.sizeOf(from) != layout.sizeOf(to)) {
      throw UnsupportedIr.malformed("a bitcast changes the size");
    }
    if (from.isReal() == to.isReal()) {
      return words;
    }
    scratch = scratch != null ? scratch : body.slot(Double.BYTES);
    store(from, words, scratch, Double.BYTES);
    return load(to, scratch, Double.BYTES);
  }

  /** The ranges may overlap. */
  void copy(Word to, Word from, Word size, int align) {
    long pieces =
        size.offset() / (machine.alignmentOf(body.wordSize()) <= align ? body.wordSize() : align);
    if (!size.isConstant() || pieces < 0 || pieces > MOST_INLINE) {
      Convention.callRuntime(body, "memmove", List.of(to, from, size), false, 0);
      return;
    }
    Map<Integer, Word> loaded = new LinkedHashMap<>();
    for (int at = 0; at < size.offset(); at += pieceSize(size.offset() - at, align, at)) {
      loaded.put(
          at,
          body.compute(
              loader(pieceSize(size.offset() - at, align, at), false), body.plus(from, at)));
    }
    loaded.forEach(
        (at, value) ->
            body.emit(
                storer(pieceSize(size.offset() - at, align, at)),
                Word.ZERO,
                value,
                body.plus(to, at)));
  }

  private Bits loadInteger(int width, Word address, int align) {
    List<Word> words = new ArrayList<>(Collections.nCopies(integers.wordsFor(width), Word.ZERO));
    for (Piece piece : pieces(width, align)) {
      boolean top = (piece.first() + piece.size()) * Byte.SIZE >= width;
      Word part = body.compute(loader(piece.size(), top), body.plus(address, piece.offset()));
      int index = piece.first() / body.wordSize();
      words.set(
          index,
          body.binary(Opcode.OR, words.get(index), body.binary(Opcode.SHL, part, shiftOf(piece))));
    }
    return width % Byte.SIZE == 0 ? new Bits(width, words) : integers.wrap(width, words);
  }

  private void storeInteger(Bits value, Word address, int align) {
    List<Word> words =
        value.width() % Byte.SIZE == 0
            ? value.words()
            : integers.extended(value, false, value.count());
    for (Piece piece : pieces(value.width(), align)) {
      Word part =
          body.binary(Opcode.SHR, words.get(piece.first() / body.wordSize()), shiftOf(piece));
      body.emit(
          storer(piece.size()), Word.ZERO, body.register(part), body.plus(address, piece.offset()));
    }
  }

  private int shiftOf(Piece piece) {
    return piece.first() % body.wordSize() * Byte.SIZE;
  }

  private List<Piece> pieces(int width, int align) {
    int bytes = (width + Byte.SIZE - 1) / Byte.SIZE;
    List<Piece> pieces = new ArrayList<>();
    for (int first = 0; first < bytes; first += pieces.get(pieces.size() - 1).size()) {
      int size =
          Integer.highestOneBit(Math.min(bytes - first, body.wordSize() - first % body.wordSize()));
      while (machine.alignmentOf(size)
          > alignmentAt(align, machine.bigEndian() ? bytes - first - size : first)) {
        size /= 2;
      }
      pieces.add(new Piece(first, size, machine.bigEndian() ? bytes - first - size : first));
    }
    return pieces;
  }

  private int pieceSize(long left, int align, int offset) {
    int size = Integer.highestOneBit((int) Math.min(left, body.wordSize()));
    return machine.alignmentOf(size) <= alignmentAt(align, offset)
        ? size
        : alignmentAt(align, offset);
  }

  private static int alignmentAt(int align, long offset) {
    return (int) Long.lowestOneBit(align | offset);
  }

  private boolean isDirect(Type real, int align) {
    return machine.alignmentOf((int) layout.sizeOf(real)) <= align;
  }

  private static Type bitsLike(Type real) {
    return new Type.Int(real == Type.Basic.FLOAT ? Float.SIZE : Double.SIZE);
  }

  private Opcode loader(int size, boolean signed) {
    return size == body.wordSize()
        ? Opcode.LD
        : switch (size) {
          case 1 -> signed ? Opcode.LD1S : Opcode.LD1;
          case 2 -> signed ? Opcode.LD2S : Opcode.LD2;
          default -> signed ? Opcode.LD4S : Opcode.LD4;
        };
  }

  private Opcode storer(int size) {
    return size == body.wordSize()
        ? Opcode.ST
        : size == 1 ? Opcode.ST1 : size == 2 ? Opcode.ST2 : Opcode.ST4;
  }
}
