package org.rootscan.gc.runtime;

/** Strings. */
final class StringChapter extends Chapter {
  StringChapter() {
    super("Strings");
    function(
        "VALUE rb_str_new(const char *bytes, long length)",
        "A String with a copy of the bytes, or of zeros if given 0.",
        c -> c.world().strings().create(c.word(0), c.signed(1)));
    function(
        "VALUE rb_str_new2(const char *text)",
        "A String with a copy of the text.",
        c -> c.world().strings().create(c.word(0), length(c, 0)));
    alias("rb_str_new_cstr");
    function(
        "VALUE rb_str_cat(VALUE string, const char *bytes, long length)",
        "Appends bytes. The buffer may move.",
        c -> c.world().strings().append(c.word(0), c.word(1), c.signed(2)));
    function(
        "VALUE rb_str_cat2(VALUE string, const char *text)",
        "Appends text.",
        c -> c.world().strings().append(c.word(0), c.word(1), length(c, 1)));
    alias("rb_str_cat_cstr");
    function(
        "char *RSTRING_PTR(VALUE string)",
        "The bytes, which end in a zero. This pointer does not keep the String alive.",
        c -> c.world().strings().bytes(c.word(0)));
    function(
        "long RSTRING_LEN(VALUE string)",
        "The length in bytes.",
        c -> c.world().strings().length(c.word(0)));
  }

  private static long length(Call c, int argument) {
    return c.memory().stringLength(c.word(argument), Long.MAX_VALUE);
  }
}
