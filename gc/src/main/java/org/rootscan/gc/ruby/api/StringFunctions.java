package org.rootscan.gc.ruby.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigInteger;
import java.util.Arrays;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.host.Varargs;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.types.Strings;

/** Strings. */
final class StringFunctions extends ExportGroup<RubyCall> {
  private static final int FORMAT_CAPACITY = 120;

  StringFunctions() {
    super("Strings", "rootscan/functions.h");

    function(
        "VALUE rb_str_new(const char *bytes, long length)",
        "A String with a copy of the bytes, or of zeros if given 0.",
        c -> copyOfText(c, c.signed(1)));
    function(
        "VALUE rb_str_new2(const char *text)",
        "A String with a copy of the text.",
        c -> copyOfText(c, length(c, 0)));
    alias("rb_str_new_cstr", "rb_str_new2");
    function(
        "VALUE rb_str_buf_new(long capacity)",
        "An empty String with room for so many bytes.",
        c -> c.types().strings().withCapacity(c.signed(0)));
    function(
        "VALUE rb_str_dup(VALUE string)",
        "A String that shares the bytes until either is changed.",
        c -> c.inClassOf(c.word(0), c.types().strings().tail(c.word(0), 0)));
    alias("rb_str_new_shared", "rb_str_dup");
    alias("rb_str_new3", "rb_str_dup");
    function(
        "VALUE rb_str_new_frozen(VALUE string)",
        "A frozen String that takes over the bytes, which the original then shares.",
        c -> c.inClassOf(c.word(0), c.types().strings().frozen(c.word(0))));
    alias("rb_str_new4", "rb_str_new_frozen");
    function(
        "VALUE rb_str_substr(VALUE string, long start, long length)",
        "A part: shared if it reaches the end, else copied. Nil if it starts outside.",
        c -> c.types().strings().substring(c.word(0), c.signed(1), c.signed(2)));
    function(
        "VALUE rb_str_plus(VALUE first, VALUE second)",
        "A new String of both.",
        c -> {
          Strings strings = c.types().strings();
          long second = c.string(c.word(1));
          long sum = strings.withCapacity(strings.length(c.word(0)) + strings.length(second));
          return append(c, append(c, sum, c.word(0)), second);
        });
    function(
        "char *RSTRING_PTR(VALUE string)",
        "The bytes, which end in a zero. This pointer does not keep the String alive.",
        c -> c.types().strings().bytes(c.word(0)));
    function(
        "long RSTRING_LEN(VALUE string)",
        "The length in bytes.",
        c -> c.types().strings().length(c.word(0)));
    function(
        "char *RSTRING_END(VALUE string)",
        "The address after the last byte.",
        c -> c.types().strings().bytes(c.word(0)) + c.types().strings().length(c.word(0)));
    procedure(
        "void rb_str_associate(VALUE string, VALUE object)",
        "Has a String keep an object alive.",
        c -> c.types().strings().associate(c.word(0), c.value(1)));
    function(
        "VALUE rb_str_associated(VALUE string)",
        "The object that rb_str_associate gave a String, or false.",
        c -> c.types().strings().associated(c.word(0)));
    changing();
    conversions();
  }

  private void changing() {
    function(
        "VALUE rb_str_cat(VALUE string, const char *bytes, long length)",
        "Appends bytes. The buffer may move.",
        c -> cat(c, c.signed(2)));
    function(
        "VALUE rb_str_cat2(VALUE string, const char *text)",
        "Appends text.",
        c -> cat(c, length(c, 1)));
    alias("rb_str_cat_cstr", "rb_str_cat2");
    function(
        "VALUE rb_str_append(VALUE string, VALUE other)",
        "Appends another String.",
        c -> append(c, c.word(0), c.string(c.word(1))));
    function(
        "VALUE rb_str_concat(VALUE string, VALUE other)",
        "Appends a String, or the one byte that a Fixnum stands for.",
        StringFunctions::concat);
    function(
        "[[printf]] VALUE rb_str_catf(VALUE string, const char *format, ...)",
        "Appends formatted text.",
        c -> append(c, c.string(c.word(0)), new RubyFormat(c).format(1, c.rest(2))));
    function(
        "VALUE rb_str_replace(VALUE string, VALUE other)",
        "Gives a String the bytes of another.",
        c -> {
          c.space().modifiable(c.space().expect(c.value(0), ObjectType.STRING));
          long other = c.string(c.value(1));
          return other == c.word(0)
              ? other
              : append(c, c.types().strings().resize(c.word(0), 0), other);
        });
    function(
        "VALUE rb_str_resize(VALUE string, long length)",
        "Sets the length. New bytes are unwritten, and the buffer may move.",
        c -> c.types().strings().shrink(c.types().strings().resize(c.word(0), c.signed(1))));
    procedure(
        "void rb_str_set_len(VALUE string, long length)",
        "As rb_str_resize, but a buffer that has room stays where it is.",
        c -> c.types().strings().resize(c.value(0), c.signed(1)));
    procedure(
        "void rb_str_modify(VALUE string)",
        "Gives a String bytes of its own, to be written through RSTRING_PTR.",
        c -> c.types().strings().modify(c.word(0)));
    procedure(
        "void rb_str_modify_expand(VALUE string, long more)",
        "As rb_str_modify, with room for so many more bytes.",
        c -> {
          Strings strings = c.types().strings();
          long length = strings.length(c.value(0));
          if (c.signed(1) < 0) {
            throw BuiltinClass.ARGUMENT_ERROR.raise("a string cannot expand by " + c.signed(1));
          }
          strings.expand(c.word(0), length + c.signed(1));
        });
  }

  private void conversions() {
    function(
        "VALUE rb_string_value(volatile VALUE *variable)",
        "The String in a variable. Anything else is replaced by its to_str, or raises TypeError.",
        StringFunctions::stringIn);
    function(
        "char *rb_string_value_ptr(volatile VALUE *variable)",
        "The bytes of the String in a variable.",
        c -> c.types().strings().bytes(stringIn(c)));
    function(
        "char *rb_string_value_cstr(volatile VALUE *variable)",
        "As rb_string_value_ptr; ArgumentError if a byte is zero.",
        c -> {
          long string = stringIn(c);
          long length = c.types().strings().length(string);
          if (c.memory().stringLength(c.types().strings().bytes(string), length) < length) {
            throw BuiltinClass.ARGUMENT_ERROR.raise("string contains null byte");
          }
          return c.types().strings().bytes(string);
        });
    function(
        "int rb_str_cmp(VALUE first, VALUE second)",
        "Compares the bytes of two Strings: -1, 0 or 1.",
        c ->
            Integer.signum(
                Arrays.compareUnsigned(
                    c.types().strings().content(c.word(0)),
                    c.types().strings().content(c.word(1)))));
    function(
        "[[printf]] VALUE rb_sprintf(const char *format, ...)",
        "A formatted String. The arguments are read after it is allocated.",
        c -> formatted(c, c.rest(1)));
    function(
        "VALUE rb_vsprintf(const char *format, va_list arguments)",
        "rb_sprintf with a va_list.",
        c -> formatted(c, c.list(1)));
    function(
        "VALUE rb_check_string_type(VALUE value)",
        "The value if it is a String, else what its to_str gives, or nil.",
        c -> c.conversions().tryString(c.value(0)));
    function(
        "VALUE rb_str_to_str(VALUE value)",
        "As rb_check_string_type, with TypeError for nil.",
        c -> c.string(c.value(0)));
    function(
        "VALUE rb_obj_as_string(VALUE value)",
        "The value if it is a String, else a String of it as PRIsVALUE shows it.",
        c -> new RubyFormat(c).asString(c.value(0)));
    function(
        "VALUE rb_str_equal(VALUE string, VALUE other)",
        "Whether the other value is a String with the same bytes.",
        c -> {
          Strings strings = c.types().strings();
          return Values.bool(
              isString(c, c.value(1))
                  && strings.length(c.word(0)) == strings.length(c.word(1))
                  && Arrays.equals(strings.content(c.word(0)), strings.content(c.word(1))));
        });
  }

  private static long copyOfText(RubyCall c, long length) {
    long string = c.types().strings().create(c.word(0), length);
    if (c.space().isModern()) {
      c.space().hooks().probe().textCopied(c.space().slots().get(string, Field.RSTRING_BYTES));
    }
    return string;
  }

  private static long stringIn(RubyCall c) {
    long value = c.memory().word(c.word(0));
    long string = c.string(value);
    if (string != value) {
      c.memory().setWord(c.word(0), string);
    }
    return string;
  }

  private static long formatted(RubyCall c, Varargs arguments) {
    long string = c.types().strings().withCapacity(FORMAT_CAPACITY);
    return c.types().strings().shrink(append(c, string, new RubyFormat(c).format(0, arguments)));
  }

  private static long append(RubyCall c, long string, long other) {
    Strings strings = c.types().strings();
    return strings.append(string, strings.bytes(other), strings.length(other));
  }

  private static long append(RubyCall c, long string, String text) {
    Strings strings = c.types().strings();
    long length = strings.length(string);
    strings.resize(string, length + text.length());
    c.memory().writeBytes(strings.bytes(string) + length, text.getBytes(ISO_8859_1));
    return string;
  }

  /** Adding no bytes changes nothing, so the String may be frozen. */
  private static long cat(RubyCall c, long count) {
    return count == 0
        ? c.space().expect(c.word(0), ObjectType.STRING)
        : c.types().strings().append(c.word(0), c.word(1), count);
  }

  private static long length(RubyCall c, int argument) {
    if (c.word(argument) == 0) {
      throw BuiltinClass.ARGUMENT_ERROR.raise("NULL pointer given");
    }
    return c.memory().stringLength(c.word(argument), Long.MAX_VALUE);
  }

  private static boolean isString(RubyCall c, long value) {
    return c.space().typeOf(value) == ObjectType.STRING;
  }

  private static long concat(RubyCall c) {
    long other = c.value(1);
    if (!Values.isFixnum(other) && c.space().typeOf(other) != ObjectType.BIGNUM) {
      return append(c, c.word(0), c.string(other));
    }
    BigInteger code = c.types().numbers().exact(other);
    if (code.signum() < 0 || code.bitLength() > Byte.SIZE) {
      throw BuiltinClass.RANGE_ERROR.raise(code + " out of char range");
    }
    return append(c, c.word(0), String.valueOf((char) code.intValue()));
  }
}
