package org.rootscan.gc.host;

import org.jspecify.annotations.Nullable;

/**
 * A type in a signature.
 *
 * @param base the words before any star, such as {@code const char}
 * @param pointers how many stars follow
 * @param functionParameters for a pointer to a function that returns the rest, its parameter list;
 *     else null
 */
public record CType(String base, int pointers, @Nullable String functionParameters) {
  /** How a value travels in a call. */
  public enum Passing {
    NOTHING,
    WORD,
    /** Two words on a 32-bit machine, the low one first. */
    LONG_LONG,
    /** In an {@code f} register. */
    FLOATING
  }

  public Passing passing() {
    if (pointers > 0 || functionParameters != null) {
      return Passing.WORD;
    }
    return switch (base) {
      case "void" -> Passing.NOTHING;
      case "float", "double" -> Passing.FLOATING;
      case "long long", "unsigned long long" -> Passing.LONG_LONG;
      default -> Passing.WORD;
    };
  }

  /** The integer registers that it takes. */
  public int words(int wordSize) {
    return switch (passing()) {
      case NOTHING, FLOATING -> 0;
      case WORD -> 1;
      case LONG_LONG -> Long.BYTES / wordSize;
    };
  }

  /** A name of this type, in C. */
  public String declare(String name) {
    return base
        + " "
        + "*".repeat(pointers)
        + (functionParameters == null ? name : "(*" + name + ")(" + functionParameters + ")");
  }
}
