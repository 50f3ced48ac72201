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
        "VALUE rb_str_buf_new(long capacity)",
        "An empty String with room for so many bytes.",
        c -> c.world().strings().withCapacity(c.signed(0)));
    function(
        "VALUE rb_str_append(VALUE string, VALUE other)",
        "Appends another String.",
        c ->
            c.world()
                .strings()
                .append(
                    c.word(0),
                    c.world().strings().bytes(c.word(1)),
                    c.world().strings().length(c.word(1))));
    function(
        "VALUE rb_str_resize(VALUE string, long length)",
        "Sets the length. New bytes are unwritten, and the buffer may move.",
        c -> c.world().strings().resize(c.word(0), c.signed(1)));
    function(
        "VALUE rb_str_dup(VALUE string)",
        "A String that shares the bytes until either is changed.",
        c -> c.world().strings().tail(c.word(0), 0));
    alias("rb_str_new_shared");
    alias("rb_str_new3");
    function(
        "VALUE rb_str_new_frozen(VALUE string)",
        "A frozen String that takes over the bytes, which the original then shares.",
        c -> c.world().strings().frozen(c.word(0)));
    alias("rb_str_new4");
    function(
        "VALUE rb_str_substr(VALUE string, long start, long length)",
        "A part: shared if it reaches the end, else copied. Nil if it starts outside.",
        c -> c.world().strings().substring(c.word(0), c.signed(1), c.signed(2)));
    procedure(
        "void rb_str_modify(VALUE string)",
        "Gives it bytes of its own, to be written through RSTRING_PTR.",
        c -> c.world().strings().modify(c.word(0)));
    procedure(
        "void rb_str_associate(VALUE string, VALUE object)",
        "Has a String keep an object alive.",
        c -> c.world().strings().associate(c.word(0), c.value(1)));
    function(
        "VALUE rb_str_associated(VALUE string)",
        "That object, or false.",
        c -> c.world().strings().associated(c.word(0)));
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
