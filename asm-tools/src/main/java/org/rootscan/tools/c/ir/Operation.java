package org.rootscan.tools.c.ir;

import java.util.List;

/**
 * What an instruction or a constant expression does.
 *
 * @param name the opcode as the IR spells it
 * @param type of the result
 * @param operands for a call, the callee and then its arguments
 * @param repeatable the type that is allocated or indexed, or a call's signature
 * @param words a comparison's predicate; whether a load is atomic or volatile; the blocks of a
 *     branch or a phi; the variable that a debug note names, and then the note's own text
 * @param align of the memory that is used; 0 for that of its type
 */
public record Operation(
    String name,
    Type type,
    List<Operand> operands,
    Type repeatable,
    List<String> words,
    int align) {
  /** Says that its operand is the value of a variable. */
  public static final String VALUE_OF = "value-of";

  /** Says that its operand is the address of a variable. */
  public static final String ADDRESS_OF = "address-of";

  /** Stands for an instruction that could not be read; its word says why. */
  public static final String REFUSED = "refused";

  static Operation of(String name, Type type, List<Operand> operands, List<String> words) {
    return new Operation(name, type, operands, Type.Basic.VOID, words, 0);
  }

  public Operand operand(int index) {
    if (index >= operands.size()) {
      throw UnsupportedIr.malformed("this " + name + " has too few operands");
    }
    return operands.get(index);
  }

  /** The blocks that control may go to next. */
  public List<String> successors() {
    return isTerminator() ? words : List.of();
  }

  public boolean isTerminator() {
    return switch (name) {
      case "br", "switch", "indirectbr", "ret", "unreachable" -> true;
      default -> false;
    };
  }
}
