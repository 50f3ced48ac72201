/* What the guest needs of Ruby's macros, inline functions and structs, as functions that can be forwarded. */
static size_t measure_wrapper(const void *data) {
    return connection < 0 ? 0 : enter(&(struct callback){MEASURE, "gwv", 0}, &((const struct entry *)data)->object);
}

/* With no name the struct is untyped. */
static VALUE rs_wrap(VALUE klass, const char *name, unsigned long flags) {
    static struct type {
        rb_data_type_t real;
        struct type *next;
    } *types;
    flags = (flags & RUBY_TYPED_FROZEN_SHAREABLE) | RUBY_TYPED_FREE_IMMEDIATELY;
    name = name ? name : "(untyped)";
    pthread_mutex_lock(&lock);
    struct type *type = types;
    while (type && (type->real.flags != flags || strcmp(type->real.wrap_struct_name, name))) type = type->next;
    if (!type) {
        type = checked(malloc(sizeof *type));
        char *copy = strcpy(checked(malloc(strlen(name) + 1)), name);
        *type = (struct type){{.wrap_struct_name = copy, .function = {.dmark = mark_wrapper, .dfree = free_wrapper, .dsize = measure_wrapper}, .flags = flags}, types};
        types = type;
    }
    pthread_mutex_unlock(&lock);
    VALUE object = rb_data_typed_object_wrap(klass, NULL, &type->real);
    pthread_mutex_lock(&lock);
    struct entry *entry = DATA_PTR(object) = entry_of(object);
    entry->is_wrapper = 1;
    pthread_mutex_unlock(&lock);
    return object;
}

static void rs_wrong_data_type(VALUE object, const char *expected) { rb_check_typeddata(object, &(rb_data_type_t){.wrap_struct_name = expected}); }

/* The guest's own address; or 1 for a function of Ruby's. */
static unsigned long rs_alloc_function(VALUE klass) {
    void *function = (void *)rb_get_alloc_func(klass);
    for (int i = 0; i < NARROW_CALLBACKS; i++) {
        if (native_callbacks[i] == function) return callbacks[i].address;
    }
    return function != NULL;
}

static void rs_warn(int category, int verbose, const char *file, int line, VALUE message) {
    if (file && verbose) rb_compile_warning(file, line, "%" PRIsVALUE, message);
    else if (file) rb_category_compile_warn(category, file, line, "%" PRIsVALUE, message);
    else if (!category) (verbose ? rb_warning : rb_warn)("%" PRIsVALUE, message);
    else (verbose ? rb_category_warning : rb_category_warn)(category, "%" PRIsVALUE, message);
}

static void rs_fatal(VALUE message) { rb_fatal("%" PRIsVALUE, message); }
static void rs_sys_warning(VALUE message) { rb_sys_warning("%" PRIsVALUE, message); }
static void rs_load_error(VALUE path, VALUE message) { rb_loaderror_with_path(path, "%" PRIsVALUE, message); }
static void rs_name_error(VALUE name, VALUE message) { rb_name_error_str(name, "%" PRIsVALUE, message); }
static void rs_frozen_error(VALUE object, VALUE message) { rb_frozen_error_raise(object, "%" PRIsVALUE, message); }
static VALUE rs_append_value(VALUE string, const char *format, VALUE value) { return rb_str_catf(string, format, value); }
static void rs_check_cstr(VALUE string) { rb_string_value_cstr(&string); }

/* A variable of Ruby's that may change. */
static VALUE rs_variable(const char *name) {
    if (!strcmp(name, "rb_stdin")) return rb_ractor_stdin();
    if (!strcmp(name, "rb_stdout")) return rb_ractor_stdout();
    if (!strcmp(name, "rb_stderr")) return rb_ractor_stderr();
    VALUE *variable = dlsym(RTLD_DEFAULT, name);
    return variable ? *variable : Qnil;
}

static VALUE rs_verbose(int debug) { return debug ? ruby_debug : ruby_verbose; }
static void rs_set_verbose(int debug, VALUE value) { *(debug ? &ruby_debug : &ruby_verbose) = value; }

static int rs_sequence_extract(VALUE sequence, VALUE *out) {
    rb_arithmetic_sequence_components_t parts;
    if (!rb_arithmetic_sequence_extract(sequence, &parts)) return 0;
    out[0] = parts.begin, out[1] = parts.end, out[2] = parts.step, out[3] = INT2FIX(parts.exclude_end);
    return 1;
}

static double rs_strtod(const char *text, long *used) {
    char *end;
    double number = ruby_strtod(text, &end);
    *used = end - text;
    return number;
}

static long rs_memsearch(const char *part, const char *part_end, const char *whole, const char *end, rb_encoding *encoding) {
    return rb_memsearch(part, part_end - part, whole, end - whole, encoding);
}

static long rs_str_subpos(VALUE string, long start, long *length) {
    const char *found = rb_str_subpos(string, start, length);
    return found ? found - RSTRING_PTR(string) : -1;
}

static int rs_enc_put(unsigned code, void *buffer, long length, rb_encoding *encoding) { return (void)length, ONIGENC_CODE_TO_MBC(encoding, code, buffer); }
static int rs_enc_code_length(unsigned code, rb_encoding *encoding) { return ONIGENC_CODE_TO_MBCLEN(encoding, code); }
static unsigned rs_enc_code(const UChar *from, const UChar *to, rb_encoding *encoding) { return ONIGENC_MBC_TO_CODE(encoding, from, to); }
static int rs_enc_is(unsigned code, unsigned type, rb_encoding *encoding) { return ONIGENC_IS_CODE_CTYPE(encoding, code, type); }

static long rs_enc_left_head(const UChar *from, const UChar *to, long offset, rb_encoding *encoding) {
    return onigenc_get_left_adjust_char_head(encoding, from, from + offset, to) - from;
}

static int rs_enc_fold(const UChar *from, const UChar *to, void *buffer, long length, unsigned flags, long *used, rb_encoding *encoding) {
    const UChar *at = from;
    int written = ONIGENC_MBC_CASE_FOLD(encoding, flags, &at, to, buffer);
    *used = at - from;
    return (void)length, written;
}

/* Leaves the Regexp compiled for the String's encoding. */
static void rs_prepare_regexp(VALUE regexp, VALUE string) {
    regex_t *prepared = rb_reg_prepare_re(regexp, string);
    if (prepared == RREGEXP_PTR(regexp)) return;
    if (!RREGEXP(regexp)->usecnt) onig_free(RREGEXP_PTR(regexp));
    RREGEXP_PTR(regexp) = prepared;
}

/* The table gets the number of groups, and then the two ends of as many as fit. */
static long copy_groups(const OnigRegion *region, long *table, long count) {
    table[0] = region->num_regs;
    for (int i = 0; i < region->num_regs && 2 * i + 2 < count; i++) table[2 * i + 1] = region->beg[i], table[2 * i + 2] = region->end[i];
    return region->num_regs;
}

/* With a negative range it matches at the start alone. */
static long rs_match(VALUE regexp, const UChar *from, const UChar *to, long start, long range, int option, long *table, long count) {
    OnigRegion region = {0};
    regex_t *compiled = RREGEXP_PTR(regexp);
    long result = range < 0 ? onig_match(compiled, from, to, from + start, &region, option) : onig_search(compiled, from, to, from + start, from + range, &region, option);
    copy_groups(&region, table, count);
    onig_region_free(&region, 0);
    return result;
}

/* The table has the starts of the groups. */
static int rs_name_to_group(VALUE regexp, const UChar *from, const UChar *to, long *table, long count) {
    OnigRegion region = {.num_regs = count, .beg = table, .end = table};
    return onig_name_to_backref_number(RREGEXP_PTR(regexp), from, to, count ? &region : NULL);
}

static int add_name(const UChar *name, const UChar *end, int count, int *groups, regex_t *compiled, void *list) {
    rb_ary_push((VALUE)list, rb_str_new((const char *)name, end - name));
    rb_ary_push((VALUE)list, rb_str_new((const char *)groups, count * sizeof *groups));
    return (void)compiled, 0;
}

/* Each name, and then the bytes of its groups' numbers. */
static VALUE rs_regexp_names(VALUE regexp) {
    VALUE list = rb_ary_new();
    onig_foreach_name(RREGEXP_PTR(regexp), add_name, (void *)list);
    return list;
}

static long rs_match_groups(VALUE match, long *table, long count) { return copy_groups(RMATCH_REGS(match), table, count); }

/* The fields of an IO are marked deprecated, though gems still read them. */
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

static VALUE rs_part(VALUE object, int which) {
    if (RB_TYPE_P(object, T_REGEXP)) return RREGEXP_SRC(object);
    if (RB_TYPE_P(object, T_MATCH)) return which ? RMATCH(object)->regexp : RMATCH(object)->str;
    return which ? RFILE(object)->fptr->tied_io_for_writing : RFILE(object)->fptr->pathv;
}

static int rs_io_field(VALUE io, int which) {
    rb_io_t *file = RFILE(io)->fptr;
    return !file ? -2 : which ? (int)file->mode : file->fd;
}

static void rs_io_do(VALUE io, int what) {
    static void (*const actions[])(rb_io_t *) = {
        rb_io_check_initialized, rb_io_check_closed, rb_io_check_readable, rb_io_check_writable, rb_io_check_char_readable,
        rb_io_check_byte_readable, rb_io_set_nonblock, rb_io_synchronized, rb_io_read_check,
    };
    actions[what](RFILE(io)->fptr);
}

static FILE *rs_io_stream(VALUE io) { return rb_io_stdio_file(RFILE(io)->fptr); }

static void rs_io_extract_modeenc(VALUE *mode, VALUE *permissions, VALUE options, int *flags, int *fmode, rb_encoding **first, rb_encoding **second, int *conversion, VALUE *out) {
    rb_io_enc_t encodings;
    rb_io_extract_modeenc(mode, permissions, options, flags, (void *)fmode, &encodings);
    *first = encodings.enc, *second = encodings.enc2, *conversion = encodings.ecflags, *out = encodings.ecopts;
}

/* There are three sets, and a bit for each that is given. */
static int rs_select(int count, fd_set *sets, long length, int which, struct timeval *timeout) {
    rb_fdset_t real[3];
    require(length == 3 * sizeof *sets);
    for (int i = 0; i < 3; i++) real[i] = (rb_fdset_t){.maxfd = FD_SETSIZE, .fdset = &sets[i]};
    return rb_thread_fd_select(count, which & 1 ? real : NULL, which & 2 ? real + 1 : NULL, which & 4 ? real + 2 : NULL, timeout);
}

/* In the order of the guest's struct stat. */
static int rs_status(int descriptor, const char *path, int follow, long *table, long count) {
    struct stat s;
    if (path ? (follow ? stat : lstat)(path, &s) : fstat(descriptor, &s)) return -1;
    long fields[] = {s.st_dev, s.st_ino, s.st_nlink, s.st_rdev, s.st_size, s.st_blksize, s.st_blocks, s.st_atim.tv_sec, s.st_atim.tv_nsec,
                     s.st_mtim.tv_sec, s.st_mtim.tv_nsec, s.st_ctim.tv_sec, s.st_ctim.tv_nsec, s.st_mode, s.st_uid, s.st_gid};
    require(count * sizeof(long) == sizeof fields);
    memcpy(table, fields, sizeof fields);
    return 0;
}

static const char *rs_working_folder(void) {
    static __thread char path[PATH_MAX];
    return (getcwd)(path, sizeof path);
}

/* Gives the zone's name, whose address means nothing to the guest. */
static const char *rs_calendar(int from_fields, time_t *moment, struct tm *date, long length) {
    require(length == sizeof *date);
    date->tm_zone = NULL;
    if (from_fields) *moment = mktime(date);
    else if (!localtime_r(moment, date)) return NULL;
    return date->tm_zone;
}

#define HELPER(name) {#name, (void *)name}

static const struct {
    const char *name;
    void *function;
} helpers[] = {
    HELPER(rs_wrap), HELPER(rs_wrong_data_type), HELPER(rs_alloc_function), HELPER(rs_warn), HELPER(rs_fatal),
    HELPER(rs_sys_warning), HELPER(rs_load_error), HELPER(rs_name_error), HELPER(rs_frozen_error), HELPER(rs_append_value),
    HELPER(rs_check_cstr), HELPER(rs_variable), HELPER(rs_verbose), HELPER(rs_set_verbose), HELPER(rs_sequence_extract),
    HELPER(rs_strtod), HELPER(rs_memsearch), HELPER(rs_str_subpos), HELPER(rs_enc_put), HELPER(rs_enc_code_length),
    HELPER(rs_enc_code), HELPER(rs_enc_is), HELPER(rs_enc_left_head), HELPER(rs_enc_fold), HELPER(rs_prepare_regexp),
    HELPER(rs_match), HELPER(rs_name_to_group), HELPER(rs_regexp_names), HELPER(rs_match_groups), HELPER(rs_part),
    HELPER(rs_io_field), HELPER(rs_io_do), HELPER(rs_io_stream), HELPER(rs_io_extract_modeenc), HELPER(rs_status),
    HELPER(rs_working_folder), HELPER(rs_calendar), HELPER(rs_select),
};
