/* Ruby's printf, and all that takes a format. Ruby itself converts each PRIsVALUE.
 *
 * Defines: rb_str_vcatf rb_enc_vsprintf rb_vsprintf rb_sprintf rb_enc_sprintf rb_str_catf rb_raise rb_enc_raise
 * rb_fatal rb_bug rb_loaderror rb_loaderror_with_path rb_name_error rb_name_error_str rb_frozen_error_raise
 * rb_warn rb_warning rb_category_warn rb_category_warning rb_compile_warn rb_compile_warning rb_sys_warning
 * rb_category_compile_warn */
#include <ruby/encoding.h>

static void append_formatted(VALUE string, const char *format, va_list arguments) {
    char *text;
    int length = vasprintf(&text, format, arguments);
    if (length < 0) rb_memerror();
    char *copy = length < RUBY_ALLOCV_LIMIT ? memcpy(alloca(length + 1), text, length) : NULL;
    if (copy) free(text);
    if (length) rb_str_cat(string, copy ? copy : text, length);
    if (!copy) free(text);
}

/* Takes the arguments of one conversion, and gives its end. Stars are written out, for a conversion that Ruby will do. */
static const char *skip(const char *at, va_list *arguments, char *plain) {
    for (*plain++ = *at++; *at && strchr("-+ #0'123456789.*hlzjtLq", *at); at++) {
        plain += *at == '*' ? sprintf(plain, "%d", va_arg(*arguments, int)) : (*plain = *at, 1);
    }
    strcpy(plain, "i\v");
    return at + (*at != 0);
}

VALUE rb_str_vcatf(VALUE string, const char *format, va_list given) {
    size_t size = strlen(format) + 1;
    char *text = memcpy(alloca(size), format, size), *plain = alloca(12 * size);
    va_list start, next;
    va_copy(start, given);
    va_copy(next, given);
    rb_str_modify(StringValue(string));
    for (char *at = text, *conversion; (conversion = strchr(at, '%'));) {
        at = (char *)skip(conversion, &next, plain);
        if (strchr("aAeEfFgG", at[-1])) (void)va_arg(next, double);
        else if (at[-1] != '%' && (at[-1] != 'i' || *at != '\v')) (void)va_arg(next, long);
        else if (at[-1] != '%') {
            VALUE value = va_arg(next, VALUE);
            *conversion = 0;
            append_formatted(string, text, start);
            rs_append_value(string, plain, value);
            text = ++at;
            va_copy(start, next);
        }
    }
    append_formatted(string, text, start);
    return string;
}

VALUE rb_enc_vsprintf(rb_encoding *encoding, const char *format, va_list arguments) {
    if (encoding && rb_enc_mbminlen(encoding) > 1) rb_raise(rb_eArgError, "cannot construct wchar_t based encoding string: %s", encoding->name);
    if (strchr(format, '\v')) return rb_str_vcatf(rb_enc_str_new(NULL, 0, encoding), format, arguments);
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    char *text = length < RUBY_ALLOCV_LIMIT ? alloca(length + 1) : malloc(length + 1);
    vsnprintf(text, length + 1, format, arguments);
    VALUE string = rb_enc_str_new(text, length, encoding);
    if (length >= RUBY_ALLOCV_LIMIT) free(text);
    return string;
}

VALUE rb_vsprintf(const char *format, va_list arguments) { return rb_enc_vsprintf(NULL, format, arguments); }

#define WITH_LIST(call) \
    __extension__({ \
        va_list list; \
        va_start(list, format); \
        call; \
    })
#define MESSAGE WITH_LIST(rb_vsprintf(format, list))

VALUE rb_sprintf(const char *format, ...) { return MESSAGE; }
VALUE rb_enc_sprintf(rb_encoding *encoding, const char *format, ...) { return WITH_LIST(rb_enc_vsprintf(encoding, format, list)); }
VALUE rb_str_catf(VALUE string, const char *format, ...) { return WITH_LIST(rb_str_vcatf(string, format, list)); }

void rb_raise(VALUE klass, const char *format, ...) { rb_exc_raise(rb_exc_new_str(klass, MESSAGE)); }
void rb_enc_raise(rb_encoding *encoding, VALUE klass, const char *format, ...) { rb_exc_raise(rb_exc_new_str(klass, WITH_LIST(rb_enc_vsprintf(encoding, format, list)))); }
void rb_fatal(const char *format, ...) { rs_fatal(MESSAGE); }
void rb_bug(const char *format, ...) { rs_bug(RSTRING_PTR(MESSAGE)); }
void rb_loaderror(const char *format, ...) { rs_load_error(Qnil, MESSAGE); }
void rb_loaderror_with_path(VALUE path, const char *format, ...) { rs_load_error(path, MESSAGE); }
void rb_name_error(ID name, const char *format, ...) { rs_name_error(ID2SYM(name), MESSAGE); }
void rb_name_error_str(VALUE name, const char *format, ...) { rs_name_error(name, MESSAGE); }
void rb_frozen_error_raise(VALUE object, const char *format, ...) { rs_frozen_error(object, MESSAGE); }

/* A warning that is not given converts none of its arguments. */
#define WARN(category, verbose, file, line) (verbose ? RTEST(ruby_verbose) : !NIL_P(ruby_verbose)) ? rs_warn(category, verbose, file, line, MESSAGE) : (void)0

void rb_warn(const char *format, ...) { WARN(0, 0, NULL, 0); }
void rb_warning(const char *format, ...) { WARN(0, 1, NULL, 0); }
void rb_category_warn(rb_warning_category_t category, const char *format, ...) { WARN(category, 0, NULL, 0); }
void rb_category_warning(rb_warning_category_t category, const char *format, ...) { WARN(category, 1, NULL, 0); }
void rb_compile_warn(const char *file, int line, const char *format, ...) { WARN(0, 0, file, line); }
void rb_compile_warning(const char *file, int line, const char *format, ...) { WARN(0, 1, file, line); }
void rb_category_compile_warn(rb_warning_category_t category, const char *file, int line, const char *format, ...) { WARN(category, 0, file, line); }
void rb_sys_warning(const char *format, ...) { rs_sys_warning(MESSAGE); }
