/* Hash tables of words. */
#ifndef ROOTSCAN_RUBY_ST_H
#define ROOTSCAN_RUBY_ST_H

#include <rootscan/value.h>

typedef unsigned long st_data_t;
typedef st_data_t st_index_t;

struct st_hash_type {
    int (*compare)(ANYARGS);
    st_index_t (*hash)(ANYARGS);
};

typedef struct st_table {
    const struct st_hash_type *type;
    int num_bins;
    int num_entries;
    struct st_table_entry **bins;
} st_table;

enum st_retval { ST_CONTINUE, ST_STOP, ST_DELETE };

RS_DECLARATIONS

RS_INLINE int st_numcmp(st_data_t first, st_data_t second) { return first != second; }
RS_INLINE st_index_t st_numhash(st_data_t key) { return key; }
RS_INLINE int rs_drop_entry(st_data_t key, st_data_t value, st_data_t data) { return ST_DELETE; }
RS_INLINE void st_clear(st_table *table) { st_foreach(table, rs_drop_entry, 0); }

RS_INLINE size_t st_memsize(const st_table *table) {
    return sizeof *table + (table->num_bins + 4 * table->num_entries) * sizeof(st_data_t);
}

/* Returns whether the key was there. */
RS_INLINE int st_update(st_table *table, st_data_t key, int (*update)(st_data_t *, st_data_t *, st_data_t, int), st_data_t data) {
    st_data_t value = 0, stored = key;
    int existing = st_lookup(table, key, &value);
    int verdict = update(&stored, &value, data, existing);
    if (existing && (verdict == ST_DELETE || (verdict == ST_CONTINUE && stored != key))) st_delete(table, &key, NULL);
    if (verdict == ST_CONTINUE) st_insert(table, stored, value);
    return existing;
}

#define st_is_member(table, key) st_lookup(table, key, NULL)
#define st_init_numtable_with_size(size) ((void)(size), st_init_numtable())
#define st_init_strtable_with_size(size) ((void)(size), st_init_strtable())

#endif
