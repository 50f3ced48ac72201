/* Wrapped structs, when Ruby has dropped them, and what Ruby itself holds. */
void rb_objspace_reachable_objects_from(VALUE object, void (*function)(VALUE, void *), void *data);
void rb_objspace_reachable_objects_from_root(void (*function)(const char *, VALUE, void *), void *data);

enum { NOT_HELD, MOVABLE, PINNED };

/* A wrapper pins itself too, since the table knows it by its address. */
static void mark_wrapper(void *data) {
    struct entry *entry = data;
    if (!table.is_weak) return;
    rb_gc_mark(entry->object);
    for (size_t i = 0; i < entry->child_count; i++) rb_gc_mark(entry->children[i]);
}

static void free_wrapper(void *data) { ((struct entry *)data)->is_dead = 1; }

/* What earlier calls have left on the stack would keep objects alive. */
__attribute__((noinline)) static void clear_stack(void) {
    char below[1 << 14];
    explicit_bzero(below, sizeof below);
}

/* Collects with only the guest's roots kept, and each wrapper keeping its own children. What is left over has gone. */
__attribute__((noinline)) static void collect_wrappers(struct cursor *in) {
    size_t count;
    word *roots = take_words(in, &count);
    for (size_t i = 0; i < count; i++) require(find(roots[i]) != NULL), find(roots[i])->is_needed = 1;
    for (word wrapper; (wrapper = take(in));) {
        struct entry *entry = find(wrapper);
        require(entry && entry->is_wrapper);
        entry->children = (VALUE *)take_words(in, &entry->child_count);
        for (size_t i = 0; i < entry->child_count; i++) require(find(entry->children[i]) != NULL);
    }
    table.is_weak = 1;
    rb_gc();
    table.is_weak = 0;
    EACH_ENTRY(entry) {
        for (size_t i = 0; !entry->is_dead && i < entry->child_count; i++) find(entry->children[i])->is_needed = 1;
        entry->is_needed |= entry->is_wrapper && !entry->is_dead;
        entry->child_count = 0;
    }
    EACH_ENTRY(entry) {
        if (entry->is_needed) {
            entry->is_needed = 0;
        } else {
            put(&updates, GONE);
            put(&updates, entry->object);
            forget(entry);
        }
    }
    /* The class of an object that stays may have gone, and is then told of afresh. */
    EACH_ENTRY(entry) if (entry->klass && !find(entry->klass)) entry->klass = 0;
}

struct walk {
    VALUE *seen, wanted;
    size_t size, count;
    struct buffer pending, later;
    int found;
};

static VALUE *place_in(struct walk *walk, VALUE object) {
    size_t index = object * 0x9e3779b97f4a7c15u >> 32;
    while (walk->seen[index &= walk->size - 1] && walk->seen[index] != object) index++;
    return &walk->seen[index];
}

static void visit(VALUE object, void *data) {
    struct walk *walk = data;
    if (2 * walk->count >= walk->size) {
        VALUE *old = walk->seen;
        size_t size = walk->size;
        walk->seen = checked(calloc(walk->size = size ? 4 * size : 1 << 16, sizeof *old));
        for (size_t i = 0; i < size; i++) if (old[i]) *place_in(walk, old[i]) = old[i];
        free(old);
    }
    VALUE *place = place_in(walk, object);
    if (*place) return;
    *place = object;
    walk->count++;
    walk->found |= object == walk->wanted;
    put(&walk->pending, object);
}

/* The machine's stack is left out, since it holds what the shim was last given. Ruby's global variables do not pin. */
static void visit_root(const char *category, VALUE object, void *data) {
    struct walk *walk = data;
    if (!strcmp(category, "global_tbl")) put(&walk->later, object);
    else if (strcmp(category, "machine_context")) visit(object, walk);
}

static int is_hidden_list(VALUE object) { return (RB_BUILTIN_TYPE(object) == T_ARRAY || RB_BUILTIN_TYPE(object) == T_DATA) && !RBASIC(object)->klass; }

static void expand(struct walk *walk, VALUE object) {
    if (RB_BUILTIN_TYPE(object) != T_DATA || DATA_PTR(object) != &table) rb_objspace_reachable_objects_from(object, visit, walk);
}

/* What is registered, or was defined from C, hangs from the roots by hidden lists alone. */
static int hold_on(VALUE object, struct cursor *in) {
    struct walk walk = {.wanted = object};
    size_t count, next = 0;
    word *roots = take_words(in, &count);
    rb_objspace_reachable_objects_from_root(visit_root, &walk);
    for (; !walk.found && next < walk.count; next++) {
        VALUE each = ((VALUE *)walk.pending.bytes)[next];
        if (is_hidden_list(each)) expand(&walk, each);
    }
    int hold = walk.found ? PINNED : MOVABLE;
    for (size_t i = 0; i < count; i++) visit(known(roots[i]), &walk);
    for (size_t i = 0; i < walk.later.used / sizeof(VALUE); i++) visit(((VALUE *)walk.later.bytes)[i], &walk);
    for (next = 0; !walk.found && next < walk.count; next++) expand(&walk, ((VALUE *)walk.pending.bytes)[next]);
    free(walk.seen), free(walk.pending.bytes), free(walk.later.bytes);
    return walk.found ? hold : NOT_HELD;
}
