package org.rootscan.tools.c.code;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Opcode;

/**
 * What is known of the high bits of registers that are written only once. It finds the masks and
 * extensions that change nothing.
 */
final class KnownBits {
  /**
   * How a register was computed.
   *
   * @param width it is below two to this power; for a word's full width, nothing is known
   */
  private record Source(Opcode opcode, List<Word> operands, int width) {}

  private final Map<Integer, Source> sources = new HashMap<>();
  private final int wordBits;

  KnownBits(int wordBits) {
    this.wordBits = wordBits;
  }

  void computed(Word result, Opcode opcode, List<Word> operands) {
    sources.put(
        result.register(),
        new Source(opcode, operands, Math.min(wordBits, widthOf(opcode, operands))));
  }

  void overwritten(Word register) {
    sources.remove(register.register());
  }

  private int widthOf(Opcode opcode, List<Word> operands) {
    if (opcode.form() != Form.BINARY) {
      return wordBits;
    }
    int left = widthOf(operands.get(0));
    int right = widthOf(operands.get(1));
    int count = operands.get(1).isConstant() ? (int) operands.get(1).offset() & (wordBits - 1) : -1;
    return switch (opcode) {
      case AND -> Math.min(left, right);
      case OR, XOR -> Math.max(left, right);
      case ADD -> Math.max(left, right) + 1;
      case MUL -> left + right;
      case SHL -> count < 0 ? wordBits : left + count;
      case SHR -> Math.max(0, left - Math.max(0, count));
      case SEQ, SNE, SLT, SLTU -> 1;
      default -> wordBits;
    };
  }

  private int widthOf(Word word) {
    Source source = sourceOf(word);
    return word.isConstant()
        ? Math.min(wordBits, Long.SIZE - Long.numberOfLeadingZeros(word.offset()))
        : source == null ? wordBits : source.width();
  }

  private @Nullable Source sourceOf(Word word) {
    return word.isRegister() ? sources.get(word.register()) : null;
  }

  /** Whether a word is its own sign extension from so many bits. */
  boolean isExtended(Word word, int bits) {
    Source source = sourceOf(word);
    return widthOf(word) < bits || (source != null && extensionOf(source.opcode()) <= bits);
  }

  private int extensionOf(Opcode opcode) {
    return switch (opcode) {
      case SEXT1, LD1S -> Byte.SIZE;
      case SEXT2, LD2S -> Short.SIZE;
      case SEXT4, LD4S -> Integer.SIZE;
      default -> wordBits;
    };
  }

  /** Whether a mask clears no bit that a word can have. */
  boolean survives(Word word, long mask) {
    return widthOf(word) <= Long.numberOfTrailingZeros(~mask);
  }

  /** A word that has the same bits under a mask, and needs no extension first. */
  Word under(Word word, long mask) {
    Source source = sourceOf(word);
    boolean skips =
        source != null
            && source.opcode().form() == Form.MOVE
            && extensionOf(source.opcode()) < wordBits
            && mask >>> extensionOf(source.opcode()) == 0
            && sourceOf(source.operands().get(0)) != null;
    return source != null && skips ? source.operands().get(0) : word;
  }
}
