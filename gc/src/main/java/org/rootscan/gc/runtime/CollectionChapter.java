package org.rootscan.gc.runtime;

import org.rootscan.gc.heap.Values;
import org.rootscan.gc.objects.StTables;

/** Hashes, structs, and the st_table under them. */
final class CollectionChapter extends Chapter {
  CollectionChapter() {
    super("Hashes, structs and tables");
    function(
        "VALUE rb_hash_new(void)",
        "An empty Hash. Strings and numbers are keys by content, and anything else by identity.",
        c -> c.world().hashes().create());
    function(
        "VALUE rb_hash_aset(VALUE hash, VALUE key, VALUE value)",
        "Sets a key's value, and returns it.",
        c -> {
          c.world().hashes().put(c.word(0), c.value(1), c.value(2));
          return c.word(2);
        });
    function(
        "VALUE rb_hash_aref(VALUE hash, VALUE key)",
        "A key's value, or the default.",
        c -> c.world().hashes().get(c.word(0), c.value(1)));
    function(
        "VALUE rb_hash_lookup(VALUE hash, VALUE key)",
        "A key's value, or nil.",
        c ->
            c.space().tables().lookUp(c.world().hashes().table(c.word(0)), c.value(1), Values.NIL));
    function(
        "VALUE rb_hash_delete(VALUE hash, VALUE key)",
        "Removes a key, and returns its value or nil.",
        c -> c.world().hashes().remove(c.word(0), c.value(1)));
    function(
        "VALUE rb_hash_clear(VALUE hash)",
        "Removes every key.",
        c -> c.world().hashes().clear(c.value(0)));
    function(
        "VALUE rb_hash_set_ifnone(VALUE hash, VALUE value)",
        "Sets the default.",
        c -> {
          c.world().hashes().setDefault(c.word(0), c.value(1));
          return c.word(0);
        });
    function(
        "size_t RHASH_SIZE(VALUE hash)",
        "The number of keys.",
        c -> c.space().tables().layout().size(c.world().hashes().table(c.word(0))));
    function(
        "void rb_hash_foreach(VALUE hash, void *function, VALUE data)",
        "As st_foreach.",
        c -> c.control().walks().hash());

    function(
        "VALUE rb_struct_define(const char *name, ...)",
        "A Struct class. The members' names follow, and then 0. The name may be 0.",
        c ->
            c.world()
                .structs()
                .define(
                    c.word(0) == 0 ? "" : c.text(0),
                    c.wordsToZero(1).stream().map(c.memory()::string).toList()));
    function(
        "VALUE rb_struct_new(VALUE klass, ...)",
        "A struct; one value follows for each member.",
        CollectionChapter::newStruct);
    function(
        "VALUE rb_struct_aref(VALUE record, VALUE member)",
        "A member, by Fixnum or by symbol.",
        c -> c.world().structs().get(c.word(0), c.value(1)));
    function(
        "VALUE rb_struct_aset(VALUE record, VALUE member, VALUE value)",
        "Sets a member, and returns the value.",
        c -> {
          c.world().structs().set(c.word(0), c.value(1), c.value(2));
          return c.word(2);
        });

    function(
        "st_table *st_init_numtable(void)",
        "A table whose keys are words. No collector looks in it unless a dmark says so.",
        c -> c.space().tables().create(StTables.NUMBERS));
    function(
        "st_table *st_init_strtable(void)",
        "A table whose keys are C strings, which it does not copy.",
        c -> c.space().tables().create(StTables.C_STRINGS));
    function(
        "st_table *st_init_table(const struct st_hash_type *type)",
        "A table with the program's own compare and hash functions, in that order.",
        c -> {
          c.memory().word(c.word(0));
          return c.space().tables().create(c.word(0));
        });
    function(
        "int st_insert(st_table *table, st_data_t key, st_data_t value)",
        "Sets a key's value. Returns 1 if the key was there.",
        c -> {
          boolean known = c.space().tables().find(c.word(0), c.word(1)) != 0;
          c.space().tables().put(c.word(0), c.word(1), c.word(2));
          return known ? 1 : 0;
        });
    procedure(
        "void st_add_direct(st_table *table, st_data_t key, st_data_t value)",
        "Adds a key that is known not to be there.",
        c ->
            c.memory()
                .setWord(
                    c.space()
                        .tables()
                        .layout()
                        .valueLocation(c.space().tables().add(c.word(0), c.word(1))),
                    c.word(2)));
    function(
        "int st_lookup(st_table *table, st_data_t key, st_data_t *value)",
        "Returns 1 if the key is there, and stores its value unless given 0.",
        c -> found(c, c.space().tables().find(c.word(0), c.word(1))));
    function(
        "int st_delete(st_table *table, st_data_t *key, st_data_t *value)",
        "Removes a key, as st_lookup finds it.",
        CollectionChapter::delete);
    function(
        "int st_foreach(st_table *table, void *function, st_data_t data)",
        "Calls function(key, value, data), which returns ST_CONTINUE, ST_STOP or ST_DELETE.",
        c -> c.control().walks().table());
    function(
        "size_t rs_st_size(st_table *table)",
        "The number of keys.",
        c -> c.space().tables().layout().size(c.word(0)));
    procedure(
        "void st_free_table(st_table *table)",
        "Frees a table and its entries.",
        c -> c.space().tables().free(c.word(0)));
  }

  private static long newStruct(Call c) {
    long[] values = c.values(1, c.world().structs().memberCount(c.word(0)));
    long struct = c.world().structs().create(c.word(0));
    for (int i = 0; i < values.length; i++) {
      c.world().structs().set(struct, Values.fixnum(i), values[i]);
    }
    return struct;
  }

  private static long delete(Call c) {
    long entry = c.space().tables().find(c.word(0), c.memory().word(c.word(1)));
    long found = found(c, entry);
    if (entry != 0) {
      c.memory().setWord(c.word(1), c.space().tables().layout().key(entry));
      c.space().tables().remove(c.word(0), entry);
    }
    return found;
  }

  private static long found(Call c, long entry) {
    if (entry != 0 && c.word(2) != 0) {
      c.memory().setWord(c.word(2), c.space().tables().layout().value(entry));
    }
    return entry != 0 ? 1 : 0;
  }
}
