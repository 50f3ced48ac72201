/* The objects that the guest has a mirror of. The table pins them, so an object's address is its name.
 *
 * The few that crossed last are watched: each message tells how they have changed. Of any other the guest must ask. */
enum { WATCHED = 32, SHORT_CONTENTS = 128, ALWAYS_COMPARED = 1 << 14, GUEST_NIL = 8, GUEST_UNDEF = 0x34 };
enum { IS_WRAPPER = 1, IS_EMBEDDED = 2, HAS_HIDDEN_CLASS = 4, IS_WATCHED = 8, IS_COPIED = 16, WAS_FREED = 32 };

struct entry {
    struct entry *next;
    VALUE object, klass;
    word flags, traits;
    long length;
    int slot;
    /* What the guest's buffer holds, and the real one that it stands for. */
    char *copy;
    const void *pointer;
    size_t room;
    int was_shared;
    /* The String whose bytes it shared when it was last looked at. */
    VALUE root;
    /* While wrappers are being reclaimed. */
    VALUE *children;
    size_t child_count;
    int is_wrapper, is_needed, is_dead;
};

static struct {
    struct entry **bins, *watched[WATCHED];
    size_t size, count, turn;
    /* Whether only what the guest needs is kept. */
    int is_weak;
} table;

#define EACH_ENTRY(name) \
    for (size_t bin = 0; bin < table.size; bin++) \
        for (struct entry *name = table.bins[bin], *following; name && (following = name->next, 1); name = following)

static struct entry **link_to(VALUE object) {
    struct entry **link = &table.bins[(object * 0x9e3779b97f4a7c15u >> 32) & (table.size - 1)];
    while (*link && (*link)->object != object) link = &(*link)->next;
    return link;
}

static struct entry *find(VALUE object) { return table.size ? *link_to(object) : NULL; }

static struct entry *entry_of(VALUE object) {
    struct entry *entry = find(object);
    if (entry) return entry;
    if (table.count >= table.size) {
        struct entry *all = NULL;
        EACH_ENTRY(each) each->next = all, all = each;
        free(table.bins);
        table.size = table.size ? 2 * table.size : 1024;
        table.bins = checked(calloc(table.size, sizeof *table.bins));
        for (struct entry *next; all; all = next) next = all->next, all->next = NULL, *link_to(all->object) = all;
    }
    entry = *link_to(object) = checked(calloc(1, sizeof *entry));
    entry->object = object;
    entry->slot = -1;
    table.count++;
    return entry;
}

static void forget(struct entry *entry) {
    *link_to(entry->object) = entry->next;
    if (entry->slot >= 0) table.watched[entry->slot] = NULL;
    table.count--;
    free(entry->copy);
    free(entry);
}

static void mark_table(void *unused) {
    (void)unused;
    EACH_ENTRY(entry) {
        if (!table.is_weak || entry->is_needed) rb_gc_mark(entry->object);
        rb_gc_mark(entry->root);
    }
}

static const rb_data_type_t table_type = {.wrap_struct_name = "rootscan", .function = {.dmark = mark_table}};

/* Nil and undef differ between versions. Every other immediate is the same on both sides. */
static word to_guest(VALUE value) { return NIL_P(value) ? GUEST_NIL : value == Qundef ? GUEST_UNDEF : value; }

static VALUE from_guest(word value) {
    if (value == GUEST_NIL || value == GUEST_UNDEF) return value == GUEST_NIL ? Qnil : Qundef;
    return value;
}

static int is_string(struct entry *entry) { return RB_BUILTIN_TYPE(entry->object) == T_STRING; }

static int is_array(struct entry *entry) { return RB_BUILTIN_TYPE(entry->object) == T_ARRAY; }

static size_t terminator_of(VALUE string) { return RB_ENCODING_GET_INLINED(string) <= 2 ? 1 : rb_enc_mbminlen(rb_enc_get(string)); }

static const void *pointer_of(struct entry *entry) { return is_string(entry) ? (void *)RSTRING_PTR(entry->object) : (void *)RARRAY_CONST_PTR(entry->object); }

static size_t bytes_of(struct entry *entry) {
    return is_string(entry) ? RSTRING_LEN(entry->object) + terminator_of(entry->object) : RARRAY_LEN(entry->object) * sizeof(VALUE);
}

static size_t room_of(struct entry *entry) {
    size_t room = is_string(entry) ? rb_str_capacity(entry->object) + terminator_of(entry->object) : 0;
    return room > bytes_of(entry) ? room : bytes_of(entry);
}

static int is_embedded(struct entry *entry) {
    return is_string(entry) ? !RB_FL_TEST_RAW(entry->object, RSTRING_NOEMBED) : is_array(entry) && RB_FL_TEST_RAW(entry->object, RARRAY_EMBED_FLAG);
}

static int is_shared(struct entry *entry) { return !is_embedded(entry) && RB_FL_TEST_RAW(entry->object, RUBY_ELTS_SHARED); }

/* Tells the guest if the object's header has changed. A class is told of with no class of its own, until that is asked for. */
static void describe(struct entry *entry, int with_class) {
    VALUE object = entry->object, klass = with_class ? RBASIC(object)->klass : entry->klass, left_root = 0;
    word flags = (uint32_t)RBASIC(object)->flags, traits = 0;
    long length = is_string(entry) ? RSTRING_LEN(object) : is_array(entry) ? RARRAY_LEN(object) : 0;
    if (entry->copy && (pointer_of(entry) != entry->pointer || room_of(entry) > entry->room)) {
        int has_grown_in_place = is_array(entry) && pointer_of(entry) == entry->pointer;
        traits |= entry->was_shared || is_shared(entry) || has_grown_in_place ? 0 : WAS_FREED;
        left_root = entry->root;
        free(entry->copy);
        entry->copy = NULL;
    }
    entry->was_shared = is_shared(entry);
    entry->root = entry->was_shared && is_string(entry) ? RSTRING(object)->as.heap.aux.shared : 0;
    traits |= (entry->is_wrapper ? IS_WRAPPER : 0) | (is_embedded(entry) ? IS_EMBEDDED : 0) | (entry->slot >= 0 ? IS_WATCHED : 0) | (entry->copy ? IS_COPIED : 0);
    traits |= klass == entry->klass ? entry->traits & HAS_HIDDEN_CLASS : klass && rb_class_real(klass) != klass ? HAS_HIDDEN_CLASS : 0;
    if (flags == entry->flags && traits == entry->traits && klass == entry->klass && length == entry->length) return;
    if (klass && !find(klass)) describe(entry_of(klass), 0);
    if (left_root && !find(left_root)) describe(entry_of(left_root), 1);
    entry->flags = flags, entry->traits = traits & ~WAS_FREED, entry->klass = klass, entry->length = length;
    word record[] = {DESCRIBE, object, flags, traits, klass, length, left_root};
    memcpy(extend(&updates, sizeof record), record, sizeof record);
}

static void introduce(VALUE value) {
    if (!RB_SPECIAL_CONST_P(value) && !find(value)) describe(entry_of(value), 1);
}

/* Sends what differs from the guest's buffer, which is made first if need be. */
static void send_contents(struct entry *entry) {
    const char *real = pointer_of(entry);
    size_t from = 0, to = real ? bytes_of(entry) : 0, unit = is_string(entry) ? 1 : sizeof(VALUE);
    if (entry->copy) {
        if (!memcmp(entry->copy, real, to)) return;
        while (!memcmp(entry->copy + from, real + from, unit)) from += unit;
        while (!memcmp(entry->copy + to - unit, real + to - unit, unit)) to -= unit;
    } else {
        entry->pointer = real;
        entry->room = is_string(entry) ? room_of(entry) : 2 * room_of(entry) + 3 * sizeof(VALUE);
        entry->copy = checked(calloc(1, entry->room));
        entry->traits |= IS_COPIED;
    }
    if (to > from) memcpy(entry->copy + from, real + from, to - from);
    for (size_t at = from; unit > 1 && at < to; at += unit) introduce(*(VALUE *)(entry->copy + at));
    word record[] = {CONTENT, entry->object, entry->room, from};
    memcpy(extend(&updates, sizeof record), record, sizeof record);
    put_bytes(&updates, entry->copy + from, to - from);
    word *sent = (word *)(updates.bytes + updates.used - padded(to - from));
    for (size_t i = 0; unit > 1 && i < (to - from) / unit; i++) sent[i] = to_guest(sent[i]);
}

static void unwatch(struct entry *entry) {
    table.watched[entry->slot] = NULL;
    entry->slot = -1;
    entry->traits &= ~IS_WATCHED;
    put(&updates, UNWATCH);
    put(&updates, entry->object);
}

/* Brings the guest up to date with an object. The flag says that it is likely to want the bytes of a short String. */
static struct entry *watch(VALUE object, int eagerly) {
    struct entry *entry = entry_of(object);
    if (entry->slot < 0) {
        int slot = table.turn++ % WATCHED;
        if (table.watched[slot]) unwatch(table.watched[slot]);
        table.watched[entry->slot = slot] = entry;
    }
    int was_frozen = entry->flags & RUBY_FL_FREEZE;
    describe(entry, 1);
    if (entry->copy ? !was_frozen : eagerly && is_string(entry) && room_of(entry) <= SHORT_CONTENTS) send_contents(entry);
    return entry;
}

/* Comparing a long buffer at every crossing would take quadratic time, so after Ruby code has run the guest must ask. */
static void update_watched(int ran_ruby_code) {
    for (int slot = 0; slot < WATCHED; slot++) {
        struct entry *entry = table.watched[slot];
        if (!entry) continue;
        int was_frozen = entry->flags & RUBY_FL_FREEZE;
        if (ran_ruby_code && !was_frozen && entry->copy && entry->room > ALWAYS_COMPARED) {
            unwatch(entry);
            continue;
        }
        describe(entry, 1);
        if (ran_ruby_code && !was_frozen && entry->copy) send_contents(entry);
    }
}

static void put_value(VALUE value, int eagerly) {
    if (!RB_SPECIAL_CONST_P(value)) watch(value, eagerly);
    put(&body, to_guest(value));
}

static VALUE known(word value) {
    VALUE real = from_guest(value);
    require(RB_SPECIAL_CONST_P(real) || find(real));
    return real;
}

/* Only what the guest has changed is written, since a String's bytes may be a literal's. */
static void write_contents(struct entry *entry, size_t offset, const char *bytes, size_t length) {
    if (!entry || !entry->copy) return;
    require(offset <= entry->room && length <= entry->room - offset);
    if (is_array(entry)) {
        for (size_t i = 0; i < length / sizeof(VALUE); i++) {
            VALUE element = known(((const word *)bytes)[i]), *old = (VALUE *)(entry->copy + offset) + i;
            long index = offset / sizeof(VALUE) + i;
            if (*old != element && index < RARRAY_LEN(entry->object)) RARRAY_ASET(entry->object, index, *old = element);
        }
    } else if (pointer_of(entry) == entry->pointer) {
        size_t room = room_of(entry), used = bytes_of(entry);
        for (size_t at = offset; at < offset + length && at < room; at++) {
            if (at >= used || entry->copy[at] != bytes[at - offset]) RSTRING_PTR(entry->object)[at] = entry->copy[at] = bytes[at - offset];
        }
    }
}
