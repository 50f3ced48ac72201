/* Hash tables: entries in the order of insertion, and chains of their numbers from 1.
 *
 * Defines: st_numcmp st_hash_uint st_hash_end st_numhash st_hash st_init_table_with_size st_init_table
 * st_init_numtable st_init_numtable_with_size st_init_strtable st_init_strtable_with_size st_init_strcasetable
 * st_copy st_lookup st_get_key st_insert st_delete st_shift st_update st_foreach st_clear st_free_table
 * st_memsize rb_mark_tbl rb_mark_set rb_mark_hash rb_mark_tbl_no_pin rb_gc_update_tbl_refs */
#include <ruby.h>

struct st_table_entry {
    st_data_t key, value;
    st_index_t hash, next;
    bool is_deleted;
};

int st_numcmp(st_data_t one, st_data_t other) { return one != other; }
st_index_t st_hash_uint(st_index_t hash, st_index_t word) { return (hash ^ word) * 0x9e3779b97f4a7c15u + (hash >> 29); }
st_index_t st_hash_end(st_index_t hash) { return hash ^ hash >> 32; }
st_index_t st_numhash(st_data_t key) { return st_hash_end(st_hash_uint(0, key)); }

st_index_t st_hash(const void *bytes, size_t length, st_index_t hash) {
    for (size_t i = 0; i < length; i++) hash = st_hash_uint(hash, ((const unsigned char *)bytes)[i]);
    return st_hash_end(hash);
}

static int compare_texts(st_data_t one, st_data_t other) { return strcmp((char *)one, (char *)other); }
static int compare_caseless(st_data_t one, st_data_t other) { return strcasecmp((char *)one, (char *)other); }

static st_index_t hash_caseless(st_data_t key) {
    st_index_t hash = 0;
    for (const char *at = (char *)key; *at; at++) hash = st_hash_uint(hash, TOLOWER(*at));
    return st_hash_end(hash);
}

static const struct st_hash_type numbers = {st_numcmp, st_numhash}, texts = {compare_texts, hash_caseless}, caseless = {compare_caseless, hash_caseless};

static void append(st_table *table, st_data_t key, st_data_t value, st_index_t hash) {
    st_index_t *bin = &table->bins[hash & (table->capacity - 1)];
    table->entries[table->used] = (struct st_table_entry){key, value, hash, *bin, false};
    *bin = ++table->used;
    table->num_entries++;
}

/* A collection may mark the table while this allocates, so it changes only afterwards. */
static void rebuild(st_table *table, const st_table *from, st_index_t wanted) {
    st_table larger = {table->type, 0, 0, 8, NULL, NULL};
    while (larger.capacity < wanted) larger.capacity *= 2;
    larger.entries = ALLOC_N(struct st_table_entry, larger.capacity);
    larger.bins = ZALLOC_N(st_index_t, larger.capacity);
    for (struct st_table_entry *entry = from->entries; entry < from->entries + from->used; entry++) {
        if (!entry->is_deleted) append(&larger, entry->key, entry->value, entry->hash);
    }
    xfree(table->entries), xfree(table->bins);
    *table = larger;
}

st_table *st_init_table_with_size(const struct st_hash_type *type, st_index_t size) {
    st_table *table = ZALLOC(st_table);
    table->type = type;
    rebuild(table, table, size);
    return table;
}

st_table *st_init_table(const struct st_hash_type *type) { return st_init_table_with_size(type, 0); }
st_table *st_init_numtable(void) { return st_init_table(&numbers); }
st_table *st_init_numtable_with_size(st_index_t size) { return st_init_table_with_size(&numbers, size); }
st_table *st_init_strtable(void) { return st_init_table(&texts); }
st_table *st_init_strtable_with_size(st_index_t size) { return st_init_table_with_size(&texts, size); }
st_table *st_init_strcasetable(void) { return st_init_table(&caseless); }

st_table *st_copy(st_table *table) {
    st_table *copy = st_init_table(table->type);
    rebuild(copy, table, table->num_entries);
    return copy;
}

static struct st_table_entry *find(st_table *table, st_data_t key, st_index_t hash) {
    for (st_index_t number = table->bins[hash & (table->capacity - 1)]; number; number = table->entries[number - 1].next) {
        struct st_table_entry *entry = &table->entries[number - 1];
        if (!entry->is_deleted && entry->hash == hash && (entry->key == key || !table->type->compare(key, entry->key))) return entry;
    }
    return NULL;
}

static struct st_table_entry *entry_of(st_table *table, st_data_t key) { return find(table, key, table->type->hash(key)); }

int st_lookup(st_table *table, st_data_t key, st_data_t *value) {
    struct st_table_entry *entry = entry_of(table, key);
    if (entry && value) *value = entry->value;
    return entry != NULL;
}

int st_get_key(st_table *table, st_data_t key, st_data_t *found) {
    struct st_table_entry *entry = entry_of(table, key);
    if (entry && found) *found = entry->key;
    return entry != NULL;
}

int st_insert(st_table *table, st_data_t key, st_data_t value) {
    st_index_t hash = table->type->hash(key);
    struct st_table_entry *entry = find(table, key, hash);
    if (entry) return entry->value = value, 1;
    if (table->used == table->capacity) rebuild(table, table, 2 * table->num_entries);
    append(table, key, value, hash);
    return 0;
}

static int take(st_table *table, struct st_table_entry *entry, st_data_t *key, st_data_t *value) {
    if (value) *value = entry ? entry->value : 0;
    if (!entry) return 0;
    if (key) *key = entry->key;
    entry->key = entry->value = 0;
    entry->is_deleted = true;
    table->num_entries--;
    return 1;
}

int st_delete(st_table *table, st_data_t *key, st_data_t *value) { return take(table, entry_of(table, *key), key, value); }

int st_shift(st_table *table, st_data_t *key, st_data_t *value) {
    struct st_table_entry *entry = table->num_entries ? table->entries : NULL;
    while (entry && entry->is_deleted) entry++;
    return take(table, entry, key, value);
}

int st_update(st_table *table, st_data_t key, st_update_callback_func *function, st_data_t data) {
    struct st_table_entry *entry = entry_of(table, key);
    st_data_t value = entry ? entry->value : 0;
    key = entry ? entry->key : key;
    int action = function(&key, &value, data, entry != NULL);
    if (action == ST_CONTINUE && entry) entry->key = key, entry->value = value;
    else if (action == ST_CONTINUE) st_insert(table, key, value);
    else if (action == ST_DELETE) take(table, entry, NULL, NULL);
    return entry != NULL;
}

int st_foreach(st_table *table, st_foreach_callback_func *function, st_data_t data) {
    for (st_index_t i = 0; i < table->used; i++) {
        int action = table->entries[i].is_deleted ? ST_CONTINUE : function(table->entries[i].key, table->entries[i].value, data);
        if (action == ST_STOP) break;
        if (action == ST_DELETE && !table->entries[i].is_deleted) take(table, &table->entries[i], NULL, NULL);
    }
    return 0;
}

void st_clear(st_table *table) {
    table->num_entries = table->used = 0;
    MEMZERO(table->bins, st_index_t, table->capacity);
}

void st_free_table(st_table *table) { xfree(table->entries), xfree(table->bins), xfree(table); }
size_t st_memsize(const st_table *table) { return sizeof *table + table->capacity * (sizeof *table->entries + sizeof *table->bins); }

#define EACH_ENTRY(table) for (struct st_table_entry *entry = table ? table->entries : NULL; table && entry < table->entries + table->used; entry++)

void rb_mark_tbl(st_table *table) { EACH_ENTRY(table) rb_gc_mark(entry->value); }
void rb_mark_set(st_table *table) { EACH_ENTRY(table) rb_gc_mark(entry->key); }
void rb_mark_hash(st_table *table) { rb_mark_set(table), rb_mark_tbl(table); }
void rb_mark_tbl_no_pin(st_table *table) { EACH_ENTRY(table) rb_gc_mark_movable(entry->value); }
void rb_gc_update_tbl_refs(st_table *table) { EACH_ENTRY(table) entry->value = rb_gc_location(entry->value); }
