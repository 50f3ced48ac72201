// Names, keys, defaults and the short functions on Arrays and tables. The expected output is Ruby 3.1's.
//
// expect output: name 1 1
// expect output: 7 0 0 9
// expect output: 3,2,1 1,2 3
// expect output: 0 1 2 1 0 0
// expect output: 3 no implicit conversion to float from nil
// expect output: Array 12
#include <ruby.h>
#include <stdio.h>

static void show(VALUE text, const char *after) {
    printf("%s%s", StringValueCStr(text), after);
    RB_GC_GUARD(text);
}

static VALUE message_of(VALUE error) { return rb_funcall(error, rb_intern("message"), 0); }

static VALUE to_double(VALUE value) { return DBL2NUM(NUM2DBL(value)); }

static int count_up(st_data_t *key, st_data_t *value, st_data_t most, int existing) {
    *value = existing ? *value + 1 : 1;
    return *value > most ? ST_DELETE : ST_CONTINUE;
}

static void names(void) {
    ID id = rb_intern("name");
    const char *name = RSTRING_PTR(rb_sym2str(ID2SYM(id)));
    rb_gc();
    printf("%s %d %d\n", name, rb_id2str(id) == rb_id2str(id), OBJ_FROZEN(rb_id2str(id)) != 0);
}

static void hashes(void) {
    long long big = 1LL << 62;
    VALUE hash = rb_hash_new();
    rb_hash_set_ifnone(hash, INT2FIX(0));
    rb_hash_aset(hash, LL2NUM(big), INT2FIX(7));
    rb_hash_aset(hash, LL2NUM(2000000000), INT2FIX(9));
    hash = rb_hash_dup(hash);
    printf("%d ", FIX2INT(rb_hash_aref(hash, LL2NUM(big))));
    printf("%d ", FIX2INT(rb_hash_aref(hash, LL2NUM(-big))));
    printf("%d ", FIX2INT(rb_hash_aref(hash, LL2NUM(big + 1))));
    printf("%d\n", FIX2INT(rb_hash_aref(hash, LL2NUM(2000000000))));
}

static void arrays(void) {
    VALUE items[] = {INT2FIX(1), INT2FIX(2), INT2FIX(3)}, comma = rb_str_new_cstr(",");
    VALUE all = rb_ary_cat(rb_ary_new(), items, 3), copy = rb_ary_replace(rb_assoc_new(Qnil, Qnil), all);
    show(rb_ary_join(rb_ary_reverse(all), comma), " ");
    show(rb_ary_join(rb_ary_resize(copy, 2), comma), " ");
    printf("%ld\n", RARRAY_LEN(rb_ary_resize(copy, 3)));
}

static void tables(void) {
    static const struct st_hash_type type = {st_numcmp, st_numhash};
    st_table *table = st_init_table(&type);
    st_data_t count = 0;
    printf("%d ", st_update(table, 5, count_up, 2));
    printf("%d ", st_update(table, 5, count_up, 2));
    st_lookup(table, 5, &count);
    printf("%d %d ", (int)count, st_update(table, 5, count_up, 2));
    printf("%d ", (int)table->num_entries);
    st_insert(table, 6, st_memsize(table));
    st_clear(table);
    printf("%d\n", (int)table->num_entries);
    st_free_table(table);
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    names();
    hashes();
    arrays();
    tables();
    printf("%ld ", RSTRING_LEN(message_of(rb_exc_new(rb_eRuntimeError, "a\0b", 3))));
    int state;
    rb_protect(to_double, Qnil, &state);
    show(message_of(rb_errinfo()), "\n");
    rb_set_errinfo(Qnil);
    show(rb_str_to_str(rb_class_name(rb_cArray)), " ");
    show(rb_obj_as_string(INT2FIX(12)), "\n");
    return ruby_cleanup(0);
}
