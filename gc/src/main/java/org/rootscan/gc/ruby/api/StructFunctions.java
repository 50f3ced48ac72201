package org.rootscan.gc.ruby.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.ExportGroup;

/** Structs. */
final class StructFunctions extends ExportGroup<RubyCall> {

  StructFunctions() {
    super("Structs", "rootscan/functions.h");
    function(
        "VALUE rb_struct_define(const char *name, ...)",
        "A Struct class. The members' names follow, and then 0. The name may be 0.",
        c ->
            c.types()
                .structs()
                .define(
                    c.word(0) == 0 ? "" : c.text(0),
                    c.wordsToZero(1).stream().map(c.memory()::string).toList()));
    function(
        "VALUE rb_struct_new(VALUE klass, ...)",
        "A struct; one value follows for each member.",
        StructFunctions::newStruct);
    function(
        "VALUE rb_struct_aref(VALUE record, VALUE member)",
        "A member, by number, symbol or String.",
        c -> c.types().structs().get(c.word(0), member(c)));
    function(
        "VALUE rb_struct_aset(VALUE record, VALUE member, VALUE value)",
        "Sets a member, and returns the value.",
        c -> {
          c.types().structs().set(c.word(0), member(c), c.value(2));
          return c.word(2);
        });
  }

  private static long newStruct(RubyCall c) {
    long[] values = c.values(1, c.types().structs().memberCount(c.word(0)));
    long struct = c.types().structs().create(c.word(0));
    for (int i = 0; i < values.length; i++) {
      c.types().structs().set(struct, Values.fixnum(i), values[i]);
    }
    return struct;
  }

  /** The second argument, as a symbol or a Fixnum. */
  private static long member(RubyCall c) {
    return switch (c.space().typeOf(c.value(1))) {
      case SYMBOL -> c.word(1);
      case STRING ->
          Values.symbol(
              c.types()
                  .symbols()
                  .intern(new String(c.types().strings().content(c.word(1)), ISO_8859_1)));
      default ->
          c.types()
              .numbers()
              .integer(c.types().numbers().toInteger(c.number(1), Integer.SIZE, false, "int"));
    };
  }
}
