package org.rootscan.gc.ruby.api;

import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.ruby.space.StTables;

/** {@code st_table}, the hash table of words. */
final class StTableFunctions extends ExportGroup<RubyCall> {

  StTableFunctions() {
    super("Tables of words", "ruby/st.h");
    function(
        "st_table *st_init_numtable(void)",
        "A table whose keys are words. No collector looks in it unless a dmark says so.",
        c -> c.space().tables().createWalkable(StTables.NUMBERS));
    function(
        "st_table *st_init_strtable(void)",
        "A table whose keys are C strings, which it does not copy.",
        c -> c.space().tables().createWalkable(StTables.C_STRINGS));
    function(
        "st_table *st_init_table(const struct st_hash_type *type)",
        "A table with the program's own compare and hash functions, in that order.",
        c -> {
          c.memory().word(c.word(0));
          return c.space().tables().createWalkable(c.word(0));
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
        "Removes a key, as st_lookup finds it. The value of a missing key is 0.",
        StTableFunctions::delete);
    function(
        "int st_foreach(st_table *table, int (*function)(ANYARGS), st_data_t data)",
        "Calls function(key, value, data), which returns ST_CONTINUE, ST_STOP or ST_DELETE.",
        c -> c.control().iterators().table());
    procedure(
        "void st_free_table(st_table *table)",
        "Frees a table and its entries.",
        c -> c.space().tables().free(c.word(0)));

    declaredIn("rootscan.h");
    function(
        "size_t rs_st_size(st_table *table)",
        "The number of keys.",
        c -> c.space().tables().layout().size(c.word(0)));
  }

  private static long found(RubyCall c, long entry) {
    if (entry != 0 && c.word(2) != 0) {
      c.memory().setWord(c.word(2), c.space().tables().layout().value(entry));
    }
    return entry != 0 ? 1 : 0;
  }

  private static long delete(RubyCall c) {
    long entry = c.space().tables().find(c.word(0), c.memory().word(c.word(1)));
    long found = found(c, entry);
    if (entry != 0) {
      c.memory().setWord(c.word(1), c.space().tables().layout().key(entry));
      c.space().tables().remove(c.word(0), entry);
    } else if (c.word(2) != 0) {
      c.memory().setWord(c.word(2), 0);
    }
    return found;
  }
}
