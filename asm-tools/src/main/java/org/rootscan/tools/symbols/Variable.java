package org.rootscan.tools.symbols;

import java.util.List;

/**
 * A name with a value, as it is at one instruction.
 *
 * @param pieces where its bytes are. Bytes that several cover are the same in each, and those that
 *     none covers have been optimised out
 */
public record Variable(String name, CType type, List<Piece> pieces) {
  /** Where a piece's number is found. */
  public enum Source {
    /** It is the operand. */
    CONSTANT,
    /** In the register of that number. */
    REGISTER,
    /** As a double, in the floating-point register of that number. */
    REAL_REGISTER,
    /** It is the frame pointer plus the operand. */
    FRAME_ADDRESS,
    /** In the word at that address. */
    FRAME_WORD,
    /** As a double, at that address. */
    FRAME_REAL
  }

  /**
   * Some bytes of a variable, counted in the order of memory.
   *
   * @param offset is added to the number
   * @param indirect whether the sum is the address of the variable's first byte, and not the value
   */
  public record Piece(
      long from, long to, Source source, long operand, long offset, boolean indirect) {}

  /** One that is wholly in memory, at a fixed address. */
  public static Variable at(String name, CType type, long address) {
    return new Variable(
        name, type, List.of(new Piece(0, Long.MAX_VALUE, Source.CONSTANT, address, 0, true)));
  }
}
