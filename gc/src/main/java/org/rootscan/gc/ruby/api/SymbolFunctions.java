package org.rootscan.gc.ruby.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.ExportGroup;

/** IDs and symbols. */
final class SymbolFunctions extends ExportGroup<RubyCall> {

  SymbolFunctions() {
    super("Symbols", "rootscan/functions.h");
    function(
        "ID rb_intern(const char *name)",
        "A name's ID. A new name is copied with xmalloc.",
        c -> c.id(0));
    function(
        "const char *rb_id2name(ID id)",
        "An ID's name, or 0.",
        c -> c.types().symbols().address(c.word(0)));
    function(
        "VALUE rb_id2str(ID id)",
        "An ID's name, as a frozen String that lives for ever.",
        c -> c.types().symbols().string(c.word(0), c.types().strings()));
    function("VALUE ID2SYM(ID id)", "An ID's symbol.", c -> Values.symbol(c.word(0)));
    function("ID SYM2ID(VALUE symbol)", "A symbol's ID.", SymbolFunctions::idOf);
    function(
        "VALUE rb_str_intern(VALUE string)",
        "The symbol that a String names.",
        c -> c.types().symbols().symbol(nameIn(c, c.word(0))));
    function(
        "ID rb_intern2(const char *name, long length)",
        "The ID of a name of so many bytes.",
        c ->
            c.types()
                .symbols()
                .intern(new String(c.memory().readBytes(c.word(0), c.signed(1)), ISO_8859_1)));
    function(
        "ID rb_intern_str(VALUE string)",
        "The ID that a String names.",
        c -> internString(c, c.word(0)));
    function(
        "ID rb_to_id(VALUE name)",
        "The ID of a symbol or a String.",
        c -> Values.isSymbol(c.word(0)) ? idOf(c) : internString(c, c.string(c.word(0))));
    function(
        "VALUE rb_sym2str(VALUE symbol)",
        "A symbol's name, as rb_id2str gives it.",
        c ->
            c.types()
                .symbols()
                .string(
                    Values.idOf(c.space().expect(c.word(0), ObjectType.SYMBOL)),
                    c.types().strings()));
  }

  private static long internString(RubyCall c, long string) {
    return c.types().symbols().intern(nameIn(c, string));
  }

  private static String nameIn(RubyCall c, long string) {
    return new String(c.types().strings().content(string), ISO_8859_1);
  }

  private static long idOf(RubyCall c) {
    return c.types().symbols().keep(Values.idOf(c.space().expect(c.word(0), ObjectType.SYMBOL)));
  }
}
