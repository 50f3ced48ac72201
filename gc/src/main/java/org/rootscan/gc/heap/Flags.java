package org.rootscan.gc.heap;

/** The bits of a slot's first word. A slot whose first word is 0 is free. */
public final class Flags {
  public static final int TYPE = 0x3f;

  /** Used only by collectors that keep their marks in the object. */
  public static final int MARK = 0x40;

  public static final int FINALIZE = 0x80;
  public static final int TAINT = 0x100;

  /** The object has instance variables in the table of generic ivars. */
  public static final int EXIVAR = 0x200;

  public static final int FREEZE = 0x400;
  public static final int USER0 = 0x800;

  /** A string or array whose buffer belongs to another. */
  public static final int SHARED = USER0 << 2;

  /** A string that holds an associated object. */
  public static final int ASSOCIATED = USER0 << 3;

  /**
   * An array whose elements start part way into its buffer. The word before them says by how many,
   * as a Fixnum.
   */
  public static final int OFFSET = USER0 << 4;

  private Flags() {}
}
