package org.rootscan.tools.symbols;

import org.jspecify.annotations.Nullable;

/** The debug information of a program. */
public interface Symbols {
  /** That of assembly, or of a stored image. */
  Symbols NONE = new Symbols() {};

  /**
   * What an instruction can see; null unless it was compiled with debug information.
   *
   * @param outward how many inlined calls to go out through
   */
  default @Nullable Scope scopeAt(long pc, int outward) {
    return null;
  }

  /** What can be seen from outside any function; null if there is no C. */
  default @Nullable Scope globals() {
    return null;
  }

  /**
   * Where the body of the function that holds an instruction starts, after its arguments are in
   * place; 0 unless it was compiled with debug information.
   */
  default long bodyOf(long pc) {
    return 0;
  }
}
