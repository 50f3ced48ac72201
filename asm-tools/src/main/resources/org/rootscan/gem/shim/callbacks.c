/* Calls from Ruby into the guest.
 *
 * Ruby passes no data to a method, so each of the guest's functions needs a native one of its own, from a pool. */
enum { NARROW_CALLBACKS = 2048, WIDE_CALLBACKS = 128, MOST_ARGUMENTS = 16 };
enum { INIT = -1, RECLAIM = -2, MEASURE = -3, EXITING = -4 };

/* A shape says whether it has the GVL (g), lacks it (n) or is on another thread too (u), and then how its result and each
 * of its arguments travel: a VALUE (v), a word (w), an int (i), or as many VALUEs as the last int (a). */
struct callback {
    long number;
    char shape[MOST_ARGUMENTS + 3];
    word address;
};

struct activation {
    const struct callback *callback;
    const word *arguments;
    struct buffer message;
    word fiber;
    int has_gvl, has_ended;
};

static struct callback callbacks[NARROW_CALLBACKS + WIDE_CALLBACKS];
static VALUE fault_class;
static word last_fiber;

/* The fiber whose call this thread is making, for a callback that cannot ask Ruby. */
static __thread word calling_fiber;

static VALUE serve(VALUE activation);

/* A fiber that is dropped while the extension waits in it never returns. Its number is its token's data. */
static struct buffer abandoned;

static void abandon(void *fiber) { put(&abandoned, (word)fiber); }

static const rb_data_type_t token_type = {.wrap_struct_name = "rootscan", .function = {.dfree = abandon}, .flags = RUBY_TYPED_FREE_IMMEDIATELY};

static word new_fiber(void) { return __atomic_add_fetch(&last_fiber, 1, __ATOMIC_RELAXED); }

static word current_fiber(void) {
    static ID name;
    if (!name) {
        char text[32];
        snprintf(text, sizeof text, "rootscan %p", (void *)&name);
        name = rb_intern(text);
    }
    VALUE fiber = rb_fiber_current(), token = rb_attr_get(fiber, name);
    if (NIL_P(token)) rb_ivar_set(fiber, name, token = TypedData_Wrap_Struct(0, &token_type, (void *)new_fiber()));
    return (word)DATA_PTR(token);
}

/* An exception, a throw or a break has passed if the guest has not returned. */
static VALUE finish(VALUE data) {
    struct activation *activation = (struct activation *)data;
    if (!activation->has_ended) {
        pthread_mutex_lock(&lock);
        put(&updates, UNWOUND);
        put(&updates, activation->fiber);
        pthread_mutex_unlock(&lock);
    }
    free(activation->message.bytes);
    return Qnil;
}

static word enter(const struct callback *callback, const word *arguments) {
    struct activation activation = {.callback = callback, .arguments = arguments, .has_gvl = callback->shape[0] == 'g'};
    if (!activation.has_gvl) {
        activation.fiber = callback->shape[0] == 'n' && callback->number >= 0 ? calling_fiber : new_fiber();
        word result = serve((VALUE)&activation);
        free(activation.message.bytes);
        return result;
    }
    /* An overflow in the middle of a message could not be recovered from. */
    if (ruby_stack_check()) rb_raise(rb_eSysStackError, "stack level too deep");
    activation.fiber = current_fiber();
    return rb_ensure(serve, (VALUE)&activation, finish, (VALUE)&activation);
}

__attribute__((noinline)) static word enter_narrow(word a, word b, word c, word d, word e, int number) {
    return enter(&callbacks[number], (word[]){a, b, c, d, e});
}

#define FOUR(make, n) make(n##0) make(n##1) make(n##2) make(n##3)
#define EIGHT(make, n) FOUR(make, n) make(n##4) make(n##5) make(n##6) make(n##7)
#define SIXTY_FOUR(make, n) EIGHT(make, n##0) EIGHT(make, n##1) EIGHT(make, n##2) EIGHT(make, n##3) EIGHT(make, n##4) EIGHT(make, n##5) EIGHT(make, n##6) EIGHT(make, n##7)
#define FIVE_TWELVE(make, n) SIXTY_FOUR(make, n##0) SIXTY_FOUR(make, n##1) SIXTY_FOUR(make, n##2) SIXTY_FOUR(make, n##3) SIXTY_FOUR(make, n##4) SIXTY_FOUR(make, n##5) SIXTY_FOUR(make, n##6) SIXTY_FOUR(make, n##7)

/* The numbers are octal. */
#define EACH_NARROW(make) FIVE_TWELVE(make, 00) FIVE_TWELVE(make, 01) FIVE_TWELVE(make, 02) FIVE_TWELVE(make, 03)
#define EACH_WIDE(make) SIXTY_FOUR(make, 040) SIXTY_FOUR(make, 041)
#define NARROW(n) \
    static word callback_##n(word a, word b, word c, word d, word e) { return enter_narrow(a, b, c, d, e, n); }
#define WIDE(n) \
    static word callback_##n(word a, word b, word c, word d, word e, word f, word g, word h, word i, word j, word k, word l, word m, word o, word p, word q) { \
        return enter(&callbacks[n], (word[]){a, b, c, d, e, f, g, h, i, j, k, l, m, o, p, q}); \
    }
#define ADDRESS(n) (void *)callback_##n,

EACH_NARROW(NARROW)
EACH_WIDE(WIDE)
static void *const native_callbacks[] = {EACH_NARROW(ADDRESS) EACH_WIDE(ADDRESS)};

static void *take_callback(struct cursor *in) {
    word number = take(in), function = take(in);
    const char *shape = take_text(in);
    require(number < NARROW_CALLBACKS + WIDE_CALLBACKS && strlen(shape) >= 2 && strlen(shape) < sizeof callbacks->shape);
    callbacks[number].number = number;
    callbacks[number].address = function;
    strcpy(callbacks[number].shape, shape);
    return native_callbacks[number];
}

static void put_entry(struct activation *activation) {
    const word *argument = activation->arguments;
    int count = 0;
    if (activation->has_gvl) update_watched(1);
    put(&body, ENTER);
    put(&body, activation->fiber);
    put(&body, activation->callback->number);
    for (const char *kind = activation->callback->shape + 2; *kind; kind++, argument++) {
        if (*kind == 'v') put_value(*argument, 1);
        if (*kind == 'w') put(&body, *argument);
        if (*kind == 'i') put(&body, count = (int)*argument);
        for (int i = 0; *kind == 'a' && i < count; i++) put_value(((VALUE *)*argument)[i], 1);
    }
}
