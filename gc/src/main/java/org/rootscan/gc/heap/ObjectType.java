package org.rootscan.gc.heap;

import org.jspecify.annotations.Nullable;

/** The type tags of Ruby 1.8. */
public enum ObjectType {
  NONE(0x00, "free slot"),
  NIL(0x01, "nil"),
  OBJECT(0x02, "Object"),
  CLASS(0x03, "Class"),
  ICLASS(0x04, "iClass"),
  MODULE(0x05, "Module"),
  FLOAT(0x06, "Float"),
  STRING(0x07, "String"),
  REGEXP(0x08, "Regexp"),
  ARRAY(0x09, "Array"),
  FIXNUM(0x0a, "Fixnum"),
  HASH(0x0b, "Hash"),
  STRUCT(0x0c, "Struct"),
  BIGNUM(0x0d, "Bignum"),
  FILE(0x0e, "File"),
  TRUE(0x20, "true"),
  FALSE(0x21, "false"),
  DATA(0x22, "Data"),
  MATCH(0x23, "MatchData"),
  SYMBOL(0x24, "Symbol"),
  BLKTAG(0x3b, "Blktag"),
  UNDEF(0x3c, "undef"),
  VARMAP(0x3d, "Varmap"),
  SCOPE(0x3e, "Scope"),
  NODE(0x3f, "Node");

  private static final @Nullable ObjectType[] BY_TAG = new ObjectType[Flags.TYPE + 1];

  static {
    for (ObjectType type : values()) {
      BY_TAG[type.tag] = type;
    }
  }

  private final int tag;
  private final String title;

  ObjectType(int tag, String title) {
    this.tag = tag;
    this.title = title;
  }

  /** The type in a flags word, or null if its tag means nothing. */
  public static @Nullable ObjectType inFlags(long flags) {
    return BY_TAG[(int) flags & Flags.TYPE];
  }

  /** The type of a VALUE that has no slot. */
  public static ObjectType ofSpecial(long value) {
    if (Values.isFixnum(value)) {
      return FIXNUM;
    }
    if (Values.isSymbol(value)) {
      return SYMBOL;
    }
    return value == Values.NIL
        ? NIL
        : value == Values.TRUE ? TRUE : value == Values.FALSE ? FALSE : UNDEF;
  }

  public int tag() {
    return tag;
  }

  /** How messages name it. */
  public String title() {
    return title;
  }

  /** Whether it is one of the interpreter's own, which Ruby code can never be given. */
  public boolean isInternal() {
    return this == ICLASS || tag >= BLKTAG.tag;
  }
}
