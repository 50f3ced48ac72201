package org.rootscan.gc.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.libc.Varargs;
import org.rootscan.gc.objects.Builtin;
import org.rootscan.gc.objects.Strings;

/** What the macros of {@code ruby.h} stand on, and the conveniences that extensions in C expect. */
final class ExtensionChapter extends Chapter {
  private static final int FORMAT_CAPACITY = 120;

  ExtensionChapter() {
    super("For extensions in C");
    accessors();
    strings();
    numbers();
    function(
        "int rb_scan_args(int argc, const VALUE *argv, const char *format, ...)",
        "Stores arguments through the pointers that follow, by a format such as \"11*\". Returns"
            + " argc.",
        ArgumentScan::run);
    procedure(
        "void rb_check_arity(int argc, int least, int most)",
        "Raises ArgumentError unless the count is in the range; -1 sets no upper limit.",
        c -> ArgumentScan.checkCount(c.integer(0), c.integer(1), c.integer(2)));
    function(
        "VALUE rb_ary_unshift(VALUE array, VALUE value)",
        "Prepends, and returns the array.",
        c -> c.world().arrays().prepend(c.word(0), c.value(1)));
    function(
        "VALUE rb_hash_lookup2(VALUE hash, VALUE key, VALUE otherwise)",
        "A key's value, or the last argument.",
        c -> c.space().tables().lookUp(c.world().hashes().table(c.word(0)), c.value(1), c.word(2)));
  }

  private void accessors() {
    function(
        "void **rs_data_location(VALUE object)",
        "The address of the word that points at the struct, until the object moves.",
        c ->
            c.space()
                .slots()
                .location(c.space().expect(c.word(0), ObjectType.DATA), Field.RDATA_DATA));
    function(
        "const rb_data_type_t *RTYPEDDATA_TYPE(VALUE object)",
        "A wrapped struct's type, or 0 if it has none.",
        c -> c.space().wrapped().typeOf(c.space().expect(c.word(0), ObjectType.DATA)));
    function(
        "const VALUE *RARRAY_CONST_PTR(VALUE array)",
        "The elements, for reading. The Array stays protected.",
        c -> c.world().arrays().elements(c.word(0)));
    function(
        "VALUE rb_obj_frozen_p(VALUE value)",
        "Whether it is frozen, as every value without a slot is.",
        c ->
            Values.bool(
                Values.isSpecial(c.value(0)) || c.space().slots().has(c.word(0), Flags.FREEZE)));
    procedure(
        "void rb_check_frozen(VALUE value)",
        "Raises FrozenError if it is.",
        c -> {
          if (Values.isSpecial(c.value(0))) {
            throw Builtin.FROZEN_ERROR.raise(
                "can't modify frozen " + new RubyFormat(c).className(c.word(0)));
          }
          c.space().modifiable(c.word(0));
        });
  }

  private void strings() {
    function(
        "VALUE rb_string_value(VALUE *variable)",
        "The String in a variable; TypeError if it holds anything else.",
        ExtensionChapter::stringIn);
    function(
        "char *rb_string_value_ptr(VALUE *variable)",
        "Its bytes.",
        c -> c.world().strings().bytes(stringIn(c)));
    function(
        "char *rb_string_value_cstr(VALUE *variable)",
        "Likewise; ArgumentError if one is zero.",
        c -> {
          long string = stringIn(c);
          long length = c.world().strings().length(string);
          if (c.memory().stringLength(c.world().strings().bytes(string), length) < length) {
            throw Builtin.ARGUMENT_ERROR.raise("string contains null byte");
          }
          return c.world().strings().bytes(string);
        });
    function(
        "VALUE rb_str_plus(VALUE first, VALUE second)",
        "A new String of both.",
        c -> {
          Strings strings = c.world().strings();
          long sum = strings.withCapacity(strings.length(c.word(0)) + strings.length(c.word(1)));
          strings.append(sum, strings.bytes(c.word(0)), strings.length(c.word(0)));
          return strings.append(sum, strings.bytes(c.word(1)), strings.length(c.word(1)));
        });
    function(
        "int rb_str_cmp(VALUE first, VALUE second)",
        "Compares their bytes: -1, 0 or 1.",
        c ->
            Integer.signum(
                Arrays.compareUnsigned(
                    c.world().strings().content(c.word(0)),
                    c.world().strings().content(c.word(1)))));
    function(
        "VALUE rb_str_intern(VALUE string)",
        "The symbol of that name.",
        c ->
            Values.symbol(
                c.world()
                    .symbols()
                    .intern(new String(c.world().strings().content(c.word(0)), ISO_8859_1))));
    function(
        "VALUE rb_sprintf(const char *format, ...)",
        "A formatted String. The arguments are read after it is allocated.",
        c -> formatted(c, c.rest(1)));
    function(
        "VALUE rb_vsprintf(const char *format, va_list arguments)",
        "Likewise.",
        c -> formatted(c, c.list(1)));
    function(
        "VALUE rb_str_catf(VALUE string, const char *format, ...)",
        "Appends formatted text.",
        c -> append(c, c.word(0), new RubyFormat(c).format(1, c.rest(2))));
    procedure(
        "void rb_warn(const char *format, ...)",
        "Writes a warning to standard error.",
        c -> c.console().printError("warning: " + new RubyFormat(c).format(0, c.rest(1)) + "\n"));
  }

  private void numbers() {
    function(
        "long rb_num2int(VALUE number)",
        "Any number as an int; RangeError if it does not fit.",
        c -> c.world().numbers().toInteger(c.word(0), Integer.SIZE, false, "int"));
    function(
        "unsigned long rb_num2uint(VALUE number)",
        "Likewise.",
        c -> c.world().numbers().toInteger(c.word(0), Integer.SIZE, true, "int"));
    function(
        "long long rb_num2ll(VALUE number)",
        "Likewise.",
        c ->
            c.returnLongLong(
                c.world().numbers().toInteger(c.word(0), Long.SIZE, false, "long long")));
    function(
        "unsigned long long rb_num2ull(VALUE number)",
        "Likewise.",
        c ->
            c.returnLongLong(
                c.world().numbers().toInteger(c.word(0), Long.SIZE, true, "long long")));
    function(
        "VALUE rb_ll2inum(long long number)",
        "A Fixnum if it fits, else a Bignum.",
        c -> c.world().numbers().integer(c.longLong(0)));
    function(
        "VALUE rb_ull2inum(unsigned long long number)",
        "Likewise.",
        c -> c.world().numbers().unsigned(c.longLong(0)));
  }

  private static long stringIn(Call c) {
    long value = c.memory().word(c.word(0));
    ObjectType type = c.space().typeOf(value);
    if (type != ObjectType.STRING) {
      boolean named = type == ObjectType.NIL || type == ObjectType.TRUE || type == ObjectType.FALSE;
      throw Builtin.TYPE_ERROR.raise(
          "no implicit conversion of "
              + (named ? type.title() : new RubyFormat(c).className(value))
              + " into String");
    }
    return value;
  }

  private static long formatted(Call c, Varargs arguments) {
    long string = c.world().strings().withCapacity(FORMAT_CAPACITY);
    return append(c, string, new RubyFormat(c).format(0, arguments));
  }

  private static long append(Call c, long string, String text) {
    Strings strings = c.world().strings();
    long length = strings.length(string);
    strings.resize(string, length + text.length());
    c.memory().writeBytes(strings.bytes(string) + length, text.getBytes(ISO_8859_1));
    return string;
  }
}
