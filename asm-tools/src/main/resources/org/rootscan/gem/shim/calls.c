/* Calls from the guest into Ruby and the C library. Every function is called as one of many words and two doubles, which the
 * calling conventions of 64-bit Linux allow. */
enum { MOST_WORDS = 72, FEW_WORDS = 10, MOST_OUTPUTS = 12, MOST_FUNCTIONS = 4096 };
enum { IS_NATIVE = 1, RUNS_RUBY = 2, WANTS_BYTES = 4, IS_GUARDED = 8 };
enum { REFRESH, FETCH, VARIABLE, HOLD, COLLECT, BACKTRACE };

struct pair {
    word first, second;
};

struct output {
    char kind;
    void *place;
    size_t count;
};

struct call {
    void *function;
    word words[MOST_WORDS], mode;
    double reals[2], real;
    struct output outputs[MOST_OUTPUTS];
    size_t count, real_count, output_count;
    const char *first_bytes;
    struct pair result;
    char kinds[MOST_WORDS], result_kind;
    int error;
};

static void *look_up(const char *name) {
    for (size_t i = 0; i < sizeof helpers / sizeof *helpers; i++) {
        if (!strcmp(helpers[i].name, name)) return helpers[i].function;
    }
    return dlsym(RTLD_DEFAULT, name);
}

static word as_output(struct call *call, char kind, void *place, size_t count) {
    require(call->output_count < MOST_OUTPUTS);
    call->outputs[call->output_count++] = (struct output){kind, place, count};
    return (word)place;
}

static word encoding_at(word index) { return (long)index < 0 ? 0 : (word)rb_enc_from_index(index); }

static word take_argument(struct call *call, char kind, struct cursor *in) {
    size_t count;
    word *words;
    char *bytes;
    switch (kind) {
    case 'w': return take(in);
    case 'v': return known(take(in));
    case 'E': return encoding_at(take(in));
    case 'f': return (word)take_callback(in);
    case 'n': return (word)look_up(take_text(in));
    case 'e': return require(call->count > 0), call->words[call->count - 1] + take(in);
    case 's': return (word)take_text(in);
    case 'o': return bytes = take_bytes(in, &count), as_output(call, kind, bytes, count);
    case 'P': return words = take_room(in, sizeof(word)), *words = encoding_at(*words), as_output(call, kind, words, 1);
    case 'F': return count = take(in), count == 1 ? (word)stdin : count == 2 ? (word)stdout : count == 3 ? (word)stderr : count;
    case 'r': {
        VALUE string = known(take(in));
        word offset = take(in), length = take(in);
        require(RB_TYPE_P(string, T_STRING) && offset <= (word)RSTRING_LEN(string) && length <= RSTRING_LEN(string) - offset);
        return (word)RSTRING_PTR(string) + offset;
    }
    case 'a':
    case 'V':
        words = take_words(in, &count);
        for (size_t i = 0; i < count; i++) words[i] = known(words[i]);
        return kind == 'a' ? (word)words : as_output(call, kind, words, count);
    }
    return require(0), 0;
}

static void take_call(struct call *call, struct cursor *in) {
    static void *functions[MOST_FUNCTIONS];
    word number = take(in);
    const char *name = take_text(in);
    require(number < MOST_FUNCTIONS);
    call->function = functions[number] = *name ? look_up(name) : functions[number];
    require(call->function != NULL);
    call->mode = take(in);
    call->error = take(in);
    call->result_kind = take(in);
    call->count = call->real_count = call->output_count = 0;
    call->first_bytes = NULL;
    for (char kind; (kind = take(in));) {
        require(call->count < MOST_WORDS && (kind != 'd' || call->real_count < 2));
        if (kind == 'd') {
            memcpy(&call->reals[call->real_count++], take_room(in, sizeof(word)), sizeof(word));
            continue;
        }
        word argument = take_argument(call, kind, in);
        if (!call->first_bytes && (kind == 's' || kind == 'r')) call->first_bytes = (const char *)argument;
        call->kinds[call->count] = kind;
        call->words[call->count++] = argument;
    }
}

#define EIGHT_WORDS(n) w[n], w[n + 1], w[n + 2], w[n + 3], w[n + 4], w[n + 5], w[n + 6], w[n + 7]

static VALUE make_call(VALUE data) {
    struct call *call = (struct call *)data;
    word *w = call->words;
    struct pair (*function)(word, ...) = call->function;
    errno = call->error;
    if (call->result_kind == 'd') call->real = ((double (*)(word, ...))call->function)(EIGHT_WORDS(0), call->reals[0], call->reals[1]);
    else if (call->count <= FEW_WORDS) call->result = function(EIGHT_WORDS(0), w[8], w[9], call->reals[0], call->reals[1]);
    else call->result = function(EIGHT_WORDS(0), EIGHT_WORDS(8), EIGHT_WORDS(16), EIGHT_WORDS(24), EIGHT_WORDS(32), EIGHT_WORDS(40), EIGHT_WORDS(48), EIGHT_WORDS(56), EIGHT_WORDS(64));
    call->error = errno;
    return Qnil;
}

static void put_encoding(rb_encoding *encoding) {
    put(&body, encoding ? rb_enc_to_index(encoding) : -1);
    if (!encoding) return;
    put(&body, rb_enc_mbminlen(encoding));
    put(&body, rb_enc_mbmaxlen(encoding));
    put(&body, rb_enc_dummy_p(encoding));
    put_text(&body, rb_enc_name(encoding));
}

static void put_result(struct activation *activation, struct call *call) {
    word result = call->result.first;
    if (activation->has_gvl && !(call->mode & IS_NATIVE)) update_watched(call->mode & RUNS_RUBY);
    for (size_t i = 0; i < call->count; i++) {
        struct entry *given = call->kinds[i] == 'v' && !RB_SPECIAL_CONST_P(call->words[i]) ? find(call->words[i]) : NULL;
        if (given && given->copy && given->slot >= 0 && !(call->mode & RUNS_RUBY)) watch(given->object, 0);
    }
    put(&body, RESULT);
    put(&body, activation->fiber);
    put(&body, call->error);
    switch (call->result_kind) {
    case 'v': put_value(result, call->mode & WANTS_BYTES); break;
    case 'd': memcpy(extend(&body, sizeof(word)), &call->real, sizeof(word)); break;
    case 'E': put_encoding((rb_encoding *)result); break;
    case 'p': put(&body, result ? (const char *)result - call->first_bytes : -1); break;
    case 's': put(&body, result != 0), put_text(&body, result ? (const char *)result : ""); break;
    default: put(&body, result), put(&body, call->result.second);
    }
    for (struct output *output = call->outputs; output < call->outputs + call->output_count; output++) {
        if (output->kind == 'o') put_bytes(&body, output->place, output->count);
        if (output->kind == 'P') put_encoding(*(rb_encoding **)output->place);
        for (size_t i = 0; output->kind == 'V' && i < output->count; i++) put_value(((VALUE *)output->place)[i], 1);
    }
}

/* A dmark or a dfree cannot be unwound, so what its calls raise is dropped. */
__attribute__((noinline)) static void perform(struct activation *activation, struct cursor *in) {
    struct call call;
    int raised = 0;
    take_call(&call, in);
    pthread_mutex_unlock(&lock);
    calling_fiber = activation->fiber;
    if (call.mode & IS_GUARDED) rb_protect(make_call, (VALUE)&call, &raised);
    else make_call((VALUE)&call);
    if (raised) rb_set_errinfo(Qnil), call.result = (struct pair){0, 0};
    lock_connected();
    put_result(activation, &call);
}

/* What backtraces leave out of the paths of the gem's own files. */
static char gem_prefix[PATH_MAX];

/* None of these runs Ruby code, so the lock is kept. */
static void answer(struct cursor *in) {
    word question = take(in);
    if (question == REFRESH || question == FETCH) {
        VALUE object = known(take(in));
        require(!RB_SPECIAL_CONST_P(object));
        struct entry *entry = watch(object, 1);
        if (question == FETCH && !entry->copy && (is_string(entry) || is_array(entry))) send_contents(entry);
    } else if (question == COLLECT) {
        clear_stack();
        collect_wrappers(in);
    }
    put(&body, ANSWER);
    if (question == VARIABLE) {
        VALUE *variable = look_up(take_text(in));
        put_value(variable ? *variable : Qnil, 0);
    } else if (question == HOLD) {
        VALUE object = known(take(in));
        put(&body, hold_on(object, in));
    } else if (question == BACKTRACE) {
        enum { DEEPEST = 32 };
        VALUE lines = rb_make_backtrace();
        long count = RARRAY_LEN(lines) < DEEPEST ? RARRAY_LEN(lines) : DEEPEST;
        put(&body, count);
        for (long i = 0; i < count; i++) {
            VALUE line = RARRAY_AREF(lines, i);
            long skipped = strncmp(RSTRING_PTR(line), gem_prefix, strlen(gem_prefix)) ? 0 : strlen(gem_prefix);
            put_bytes(&body, RSTRING_PTR(line) + skipped, RSTRING_LEN(line) - skipped);
        }
        RB_GC_GUARD(lines);
    }
}

/* Applies the records that come first, and returns the kind of the last. */
static word apply_updates(struct cursor *in) {
    for (;;) {
        word record = take(in);
        if (record > DROP) return record;
        struct entry *entry = find(take(in));
        if (record == WRITE) {
            size_t offset = take(in), length;
            const char *bytes = take_bytes(in, &length);
            write_contents(entry, offset, bytes, length);
        } else if (record == FLAGS) {
            word set = take(in), cleared = take(in);
            require(entry && !((set | cleared) & (RUBY_FL_FREEZE - 1)));
            RBASIC(entry->object)->flags = (RBASIC(entry->object)->flags | set) & ~cleared;
            entry->flags = (entry->flags | set) & ~cleared;
        } else {
            require(record == DROP && !(entry && entry->is_wrapper));
            if (entry) forget(entry);
        }
    }
}

static VALUE serve(VALUE data) {
    struct activation *activation = (struct activation *)data;
    lock_connected();
    for (size_t i = 0; activation->has_gvl && i < abandoned.used / sizeof(word); i++) put(&updates, ABANDONED), put(&updates, ((word *)abandoned.bytes)[i]);
    abandoned.used = activation->has_gvl ? 0 : abandoned.used;
    put_entry(activation);
    for (;;) {
        send_message();
        struct cursor in = receive_message(&activation->message);
        word record = apply_updates(&in);
        if (record == CALL) {
            perform(activation, &in);
        } else if (record == QUERY) {
            answer(&in);
        } else {
            require(record == DONE || record == FAULT);
            word result = take(&in);
            result = record == DONE && activation->callback->shape[1] == 'v' ? known(result) : result;
            activation->has_ended = 1;
            pthread_mutex_unlock(&lock);
            if (record == DONE) return result;
            if (!activation->has_gvl) return 0;
            rb_raise(result ? rb_eSysStackError : fault_class, "%s", take_text(&in));
        }
    }
}
