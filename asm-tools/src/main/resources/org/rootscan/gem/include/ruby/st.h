/* Ruby's hash tables, which keep the order of insertion. */
#ifndef ROOTSCAN_GEM_RUBY_ST_H
#define ROOTSCAN_GEM_RUBY_ST_H

#include <stddef.h>

typedef unsigned long st_data_t;
typedef st_data_t st_index_t;
typedef int st_compare_func(st_data_t, st_data_t);
typedef st_index_t st_hash_func(st_data_t);
typedef int st_foreach_callback_func(st_data_t, st_data_t, st_data_t);
typedef int st_update_callback_func(st_data_t *key, st_data_t *value, st_data_t data, int existing);

enum st_retval { ST_CONTINUE, ST_STOP, ST_DELETE, ST_CHECK, ST_REPLACE };

struct st_hash_type {
    st_compare_func *compare;
    st_hash_func *hash;
};

typedef struct st_table {
    const struct st_hash_type *type;
    st_index_t num_entries, used, capacity;
    struct st_table_entry *entries;
    st_index_t *bins;
} st_table;

#define ST_DATA_T_DEFINED
#define st_is_member(table, key) st_lookup(table, key, NULL)
#define st_locale_insensitive_strcasecmp strcasecmp
#define st_locale_insensitive_strncasecmp strncasecmp
#define st_add_direct st_insert
#define st_table_size(table) ((table)->num_entries)
#define st_init_strcasetable_with_size(size) st_init_strcasetable()
#define st_foreach_safe st_foreach
#define st_delete_safe(table, key, value, never) st_delete(table, key, value)
#define st_cleanup_safe(table, never) ((void)(table))
#define rb_st_init_table st_init_table
#define rb_st_init_numtable st_init_numtable
#define rb_st_init_strtable st_init_strtable
#define rb_st_insert st_insert
#define rb_st_lookup st_lookup
#define rb_st_delete st_delete
#define rb_st_update st_update
#define rb_st_foreach st_foreach
#define rb_st_clear st_clear
#define rb_st_free_table st_free_table
#define st_hash_start(hash) ((st_index_t)(hash))
#define rb_hash_uint32 st_hash_uint
#define rb_hash_uint st_hash_uint
#define st_hash_uint32 st_hash_uint
#define rb_hash_end st_hash_end

st_table *st_init_table(const struct st_hash_type *type);
st_table *st_init_table_with_size(const struct st_hash_type *type, st_index_t size);
st_table *st_init_numtable(void);
st_table *st_init_numtable_with_size(st_index_t size);
st_table *st_init_strtable(void);
st_table *st_init_strtable_with_size(st_index_t size);
st_table *st_init_strcasetable(void);
st_table *st_copy(st_table *table);
int st_insert(st_table *table, st_data_t key, st_data_t value);
int st_lookup(st_table *table, st_data_t key, st_data_t *value);
int st_get_key(st_table *table, st_data_t key, st_data_t *found);
int st_delete(st_table *table, st_data_t *key, st_data_t *value);
int st_shift(st_table *table, st_data_t *key, st_data_t *value);
int st_update(st_table *table, st_data_t key, st_update_callback_func *function, st_data_t data);
int st_foreach(st_table *table, st_foreach_callback_func *function, st_data_t data);
void st_clear(st_table *table);
void st_free_table(st_table *table);
size_t st_memsize(const st_table *table);
int st_numcmp(st_data_t one, st_data_t other);
st_index_t st_numhash(st_data_t key);
st_index_t st_hash(const void *bytes, size_t length, st_index_t hash);
st_index_t st_hash_uint(st_index_t hash, st_index_t word);
st_index_t st_hash_end(st_index_t hash);
void rb_mark_tbl(st_table *table);
void rb_mark_set(st_table *table);
void rb_mark_hash(st_table *table);
void rb_mark_tbl_no_pin(st_table *table);
void rb_gc_update_tbl_refs(st_table *table);

#endif
