package org.rootscan.gc.heap;

/** What each of a slot's five words holds. Programs see these as byte offsets of the same names. */
public enum Field {
  RBASIC_FLAGS(0),
  RBASIC_KLASS(1),
  ROBJECT_FIELDS(2),
  RFLOAT_DOUBLE(2),
  RSTRING_LENGTH(2),
  RSTRING_BYTES(3),
  /** The capacity, or the string that owns the bytes, or the associated object. */
  RSTRING_AUX(4),
  RARRAY_LENGTH(2),
  /** The capacity, or the array that owns the elements. */
  RARRAY_AUX(3),
  RARRAY_ELEMENTS(4);

  public static final int WORDS_IN_SLOT = 5;

  /** References that an OBJECT holds in its own slot. */
  public static final int INLINE_FIELDS = 3;

  private final int word;

  Field(int word) {
    this.word = word;
  }

  public int word() {
    return word;
  }
}
