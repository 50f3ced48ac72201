package org.rootscan.tools.c.layout;

import java.util.List;

/** How the gcc of a 32-bit platform aligns things. Clang's 64-bit targets need no correction. */
public enum Abi {
  /** {@code double} and {@code long long} need only 4 bytes in a struct. */
  I386(4, 16),

  /** Nothing needs more than 2 bytes, and bit-fields follow one another whatever their types. */
  M68K(2, 2),

  /** Everything is aligned to its size, on HP-PA too. */
  SPARC(8, 8);

  private final int strictestScalar;
  private final int biggest;

  Abi(int strictestScalar, int biggest) {
    this.strictestScalar = strictestScalar;
    this.biggest = biggest;
  }

  /** The most alignment that a member has without asking for it. */
  int strictestScalar() {
    return strictestScalar;
  }

  /** What the attribute {@code aligned} means with no number. */
  public int biggest() {
    return biggest;
  }

  /** What clang needs besides the rewritten source. */
  public List<String> flags() {
    return this == M68K ? List.of("-Xclang", "-fno-bitfield-type-align") : List.of();
  }

  /** Preprocessed C with these rules written in, and every token still on its line. */
  public String applyTo(String preprocessed) {
    return new Realigner(this, new CTokens(preprocessed)).rewrite();
  }
}
