package org.rootscan.gc.ruby.api;

import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.ExportGroup;

/** Hashes. */
final class HashFunctions extends ExportGroup<RubyCall> {

  HashFunctions() {
    super("Hashes", "rootscan/functions.h");
    function(
        "VALUE rb_hash_new(void)",
        "An empty Hash. Strings and numbers are keys by content, and anything else by identity.",
        c -> c.types().hashes().create());
    function(
        "VALUE rb_hash_aset(VALUE hash, VALUE key, VALUE value)",
        "Sets a key's value, and returns it.",
        c -> {
          c.types().hashes().put(c.word(0), c.value(1), c.value(2));
          return c.word(2);
        });
    function(
        "VALUE rb_hash_aref(VALUE hash, VALUE key)",
        "A key's value, or the default.",
        c -> c.types().hashes().get(c.word(0), c.value(1)));
    function(
        "VALUE rb_hash_lookup(VALUE hash, VALUE key)",
        "A key's value, or nil.",
        c ->
            c.space().tables().lookUp(c.types().hashes().table(c.word(0)), c.value(1), Values.NIL));
    function(
        "VALUE rb_hash_delete(VALUE hash, VALUE key)",
        "Removes a key, and returns its value or nil.",
        c -> c.types().hashes().remove(c.word(0), c.value(1)));
    function(
        "VALUE rb_hash_clear(VALUE hash)",
        "Removes every key.",
        c -> c.types().hashes().clear(c.value(0)));
    function(
        "VALUE rb_hash_set_ifnone(VALUE hash, VALUE value)",
        "Sets the default.",
        c -> {
          c.types().hashes().setDefault(c.word(0), c.value(1));
          return c.word(0);
        });
    function(
        "size_t RHASH_SIZE(VALUE hash)",
        "The number of keys.",
        c -> c.space().tables().layout().size(c.types().hashes().table(c.word(0))));
    function(
        "void rb_hash_foreach(VALUE hash, int (*function)(ANYARGS), VALUE data)",
        "As st_foreach.",
        c -> c.control().iterators().hash());
    function(
        "VALUE rb_hash_lookup2(VALUE hash, VALUE key, VALUE otherwise)",
        "A key's value, or the last argument.",
        c -> c.space().tables().lookUp(c.types().hashes().table(c.word(0)), c.value(1), c.word(2)));
    function(
        "VALUE rb_hash_dup(VALUE hash)",
        "A copy, with the same default.",
        c -> c.inClassOf(c.word(0), c.types().hashes().copyOf(c.value(0))));
    function(
        "VALUE rb_hash_size(VALUE hash)",
        "The number of keys, as an Integer.",
        c ->
            c.types()
                .numbers()
                .integer(c.space().tables().layout().size(c.types().hashes().table(c.word(0)))));
  }
}
