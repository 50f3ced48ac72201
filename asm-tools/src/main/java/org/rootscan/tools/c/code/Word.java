package org.rootscan.tools.c.code;

/**
 * A machine word as a sum that has not been worked out: a register, a symbol or a frame slot, and a
 * constant.
 *
 * <p>The constant is folded into each access, as a real back end folds it. So {@code
 * &object->field} keeps the object's own address live, wherever the optimiser has moved that
 * expression.
 *
 * @param register physical or virtual; 0 for none
 * @param name a symbol or a frame slot; empty for none
 */
public record Word(int register, String name, boolean inFrame, long offset) {
  public static final Word ZERO = of(0);

  public static Word of(long constant) {
    return new Word(0, "", false, constant);
  }

  public static Word in(int register) {
    return new Word(register, "", false, 0);
  }

  public static Word symbol(String name) {
    return new Word(0, name, false, 0);
  }

  static Word slot(String name) {
    return new Word(0, name, true, 0);
  }

  public boolean isConstant() {
    return register == 0 && name.isEmpty();
  }

  /** Whether it is just a register; zero is {@code g0}. */
  public boolean isRegister() {
    return name.isEmpty() && offset == 0;
  }

  /** Whether an instruction can take it as its {@code src}. */
  boolean isSource() {
    return !inFrame && (register == 0 || offset == 0);
  }

  /** The sum as the assembler reads it, given its first term; that may be empty. */
  public String spell(String base) {
    String number =
        offset == Long.MIN_VALUE
            ? "0x8000000000000000"
            : String.valueOf(base.isEmpty() ? offset : Math.abs(offset));
    return base.isEmpty()
        ? number
        : offset == 0 ? base : base + (offset < 0 ? " - " : " + ") + number;
  }
}
