package org.rootscan.gc.heap;

/** What each of a slot's five words holds. Programs see these as byte offsets of the same names. */
public enum Field {
  RBASIC_FLAGS(0),
  RBASIC_KLASS(1),
  ROBJECT_FIELDS(2),
  RCLASS_IV_TBL(2),
  RCLASS_M_TBL(3),
  RCLASS_SUPERCLASS(4),
  RFLOAT_DOUBLE(2),
  RSTRING_LENGTH(2),
  RSTRING_BYTES(3),
  /** The capacity, or the string that owns the bytes, or the associated object. */
  RSTRING_AUX(4),
  RARRAY_LENGTH(2),
  /** The capacity, or the array that owns the elements. */
  RARRAY_AUX(3),
  RARRAY_ELEMENTS(4),
  RREGEXP_PATTERN(2),
  RREGEXP_LENGTH(3),
  RREGEXP_SOURCE(4),
  RHASH_TABLE(2),
  RHASH_ITER_LEVEL(3),
  RHASH_DEFAULT(4),
  /** For typed data, its {@code rb_data_type_t}. */
  RDATA_DMARK(2),
  /** For typed data, 1. */
  RDATA_DFREE(3),
  RDATA_DATA(4),
  RSTRUCT_LENGTH(2),
  RSTRUCT_MEMBERS(3),
  RBIGNUM_POSITIVE(2),
  RBIGNUM_LENGTH(3),
  RBIGNUM_DIGITS(4),
  RFILE_RECORD(2),
  RMATCH_STRING(2),
  RMATCH_REGISTERS(3),
  RVARMAP_ID(2),
  RVARMAP_VALUE(3),
  RVARMAP_NEXT(4),
  RSCOPE_NAMES(2),
  RSCOPE_VARIABLES(3),
  RSCOPE_FLAGS(4),
  RNODE_FILE(1),
  RNODE_U1(2),
  RNODE_U2(3),
  RNODE_U3(4);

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
