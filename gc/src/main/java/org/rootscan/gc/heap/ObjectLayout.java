package org.rootscan.gc.heap;

/**
 * Where the references of an object are, for the types whose flags alone say so. {@link
 * ObjectGraph} traces by this table, and a mark loop may read it too.
 *
 * <p>A layout is a few bits in an int, so that finding one is a single load. Bit N, from 1 to 4,
 * says that word N of the slot is a reference.
 */
public final class ObjectLayout {
  /**
   * The last of those words is a tail, which a recursive marker follows in a loop after everything
   * else.
   */
  static final int TAIL = 1;

  /**
   * The object has {@link #RUN_LENGTH} more references in a row, at the address in its {@link
   * #runWord}.
   */
  public static final int RUN = 1 << 5;

  /** The keys and values of the table at {@link Field#RHASH_TABLE} are references. */
  public static final int TABLE = 1 << 6;

  /** So are the values of its table of generic instance variables. */
  public static final int IVARS = 1 << 7;

  /**
   * Stands for a layout that takes code to work out, as that of a class, a node or a wrapped struct
   * does.
   */
  public static final int IRREGULAR = 0;

  /** The layout of an object whose class is its only reference. */
  public static final int CLASS_ONLY = 0b10;

  /** That of one whose references are all the words of its slot after the flags. */
  public static final int WHOLE_SLOT = 0b11110;

  /** The word of the slot that holds the length of a run, for an Array and a Struct alike. */
  public static final int RUN_LENGTH = Field.RARRAY_LENGTH.word();

  private static final int ARRAY = ObjectType.ARRAY.tag();
  private static final int ELEMENTS = Field.RARRAY_ELEMENTS.word();
  private static final int MEMBERS = Field.RSTRUCT_MEMBERS.word();

  private static final int DECIDING_FLAGS =
      Flags.TYPE | Flags.EXIVAR | Flags.SHARED | Flags.ASSOCIATED;
  private static final byte[] BY_FLAGS = new byte[DECIDING_FLAGS + 1];

  static {
    for (int flags = DECIDING_FLAGS; flags != 0; flags = (flags - 1) & DECIDING_FLAGS) {
      ObjectType type = ObjectType.inFlags(flags);
      BY_FLAGS[flags] = (byte) (type == null ? IRREGULAR : of(type, flags));
    }
  }

  private ObjectLayout() {}

  public static int of(long flags) {
    return BY_FLAGS[(int) flags & DECIDING_FLAGS] & 0xff;
  }

  private static int of(ObjectType type, int flags) {
    boolean shared = (flags & Flags.SHARED) != 0;
    int common = word(Field.RBASIC_KLASS) | ((flags & Flags.EXIVAR) != 0 ? IVARS : 0);
    return switch (type) {
      case OBJECT -> common | ((1 << Field.INLINE_FIELDS) - 1) * word(Field.ROBJECT_FIELDS);
      case STRING ->
          common | (shared || (flags & Flags.ASSOCIATED) != 0 ? tail(Field.RSTRING_AUX) : 0);
      case ARRAY -> common | (shared ? tail(Field.RARRAY_AUX) : RUN);
      case STRUCT -> common | RUN;
      case HASH -> common | TABLE | tail(Field.RHASH_DEFAULT);
      case MATCH -> common | tail(Field.RMATCH_STRING);
      case VARMAP -> common | word(Field.RVARMAP_VALUE) | tail(Field.RVARMAP_NEXT);
      case FLOAT, REGEXP, BIGNUM, FILE, BLKTAG -> common;
      default -> IRREGULAR;
    };
  }

  /** Whether a word of the slot, counting from the flags at 0, is a reference. */
  public static boolean refersBy(int layout, int word) {
    return (layout & (1 << word)) != 0;
  }

  /** Whether every reference is a word of the slot, and none is a tail. */
  public static boolean isAllInSlot(int layout) {
    return layout != IRREGULAR && layout == words(layout);
  }

  /** The bits of the words that are references. */
  static int words(int layout) {
    return layout & WHOLE_SLOT;
  }

  /** The word that is the tail, or 0. */
  static int tailWord(int layout) {
    return (layout & TAIL) == 0
        ? 0
        : Integer.SIZE - 1 - Integer.numberOfLeadingZeros(words(layout));
  }

  /** The word of the slot that points at the run of an object with these flags. */
  public static int runWord(long flags) {
    return (flags & Flags.TYPE) == ARRAY ? ELEMENTS : MEMBERS;
  }

  /**
   * Whether the key of a Hash's entry with this hash must not move, because it is hashed by its
   * address.
   */
  public static boolean pinsKey(long hash) {
    return (hash & 1) != 0;
  }

  private static int word(Field field) {
    return 1 << field.word();
  }

  private static int tail(Field field) {
    return word(field) | TAIL;
  }
}
