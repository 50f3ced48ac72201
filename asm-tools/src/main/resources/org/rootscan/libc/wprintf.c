/* The printf family for wide characters. Numbers are left to snprintf. Texts are not, since their widths count characters.
 *
 * Defines: wprintf fwprintf swprintf vwprintf vfwprintf vswprintf */
#include <errno.h>
#include <rootscan/wide-formats.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

/* A stream, or else an array. */
struct output {
    FILE *stream;
    wchar_t *text;
    size_t room, length;
    int failed;
};

/* A negative width puts the padding on the right, and a negative precision is none. */
struct conversion {
    char flags[8];
    int width, precision;
    enum rs_size size;
};

static void put(struct output *out, wchar_t c) {
    if (out->failed) return;
    if (out->stream) out->failed = fputwc(c, out->stream) == WEOF;
    else if (out->length + 1 < out->room) out->text[out->length] = c;
    else out->failed = 1;
    if (!out->failed) out->length++;
}

static void pad(struct output *out, long long width, size_t length) {
    for (; width > (long long)length && !out->failed; width--) put(out, ' ');
}

static void put_wide(struct output *out, int width, const wchar_t *text, size_t length) {
    pad(out, width, length);
    for (size_t i = 0; i < length; i++) put(out, text[i]);
    pad(out, -(long long)width, length);
}

static void put_string(struct output *out, const struct conversion *how, const void *text, int is_wide) {
    size_t limit = how->precision < 0 ? SIZE_MAX : (size_t)how->precision, length = 0;
    if (!text) text = limit < strlen("(null)") ? "" : "(null)", is_wide = 0;
    if (is_wide) {
        while (length < limit && ((const wchar_t *)text)[length]) length++;
        put_wide(out, how->width, text, length);
        return;
    }
    const char *at = text;
    for (int used; length < limit && (used = mblen(at, MB_LEN_MAX)); length++, at += used) {
        if ((out->failed |= used < 0)) return;
    }
    pad(out, how->width, length);
    at = text;
    for (size_t i = 0; i < length; i++) {
        wchar_t c;
        at += mbtowc(&c, at, MB_LEN_MAX);
        put(out, c);
    }
    pad(out, -(long long)how->width, length);
}

/* The arguments after the letter are the width, the precision and the number. */
static void put_number(struct output *out, const struct conversion *how, const char *size, int letter, ...) {
    char format[sizeof how->flags + sizeof "%*.*lld"], small[64], *text = small;
    va_list list, again;
    sprintf(format, "%%%s*.*%s%c", how->flags, size, letter);
    va_start(list, letter);
    va_copy(again, list);
    int length = vsnprintf(small, sizeof small, format, list);
    if (length >= (int)sizeof small && (text = malloc((size_t)length + 1))) vsprintf(text, format, again);
    va_end(again);
    va_end(list);
    out->failed |= length < 0 || !text;
    for (int i = 0; i < length && !out->failed; i++) put(out, text[i]);
    if (text != small) free(text);
}

static const wchar_t *read_conversion(const wchar_t *at, struct conversion *how, va_list *list) {
    for (; *at && wcschr(L"-+ #0'", *at); at++) {
        if (!strchr(how->flags, *at)) how->flags[strlen(how->flags)] = (char)*at;
    }
    how->width = *at == '*' ? (at++, va_arg(*list, int)) : rs_read_count(&at);
    if (how->width > 0 && strchr(how->flags, '-')) how->width = -how->width;
    if (*at == '.') how->precision = *++at == '*' ? (at++, va_arg(*list, int)) : rs_read_count(&at);
    how->size = rs_read_size(&at);
    return at;
}

static void put_conversion(struct output *out, const struct conversion *how, wchar_t letter, va_list *list) {
    static const char *const sizes[] = {[RS_CHAR] = "hh", [RS_SHORT] = "h", [RS_INT] = ""};
    int width = how->width, precision = how->precision;
    switch (letter) {
    case 'd': case 'i': case 'o': case 'u': case 'x': case 'X':
        if (how->size == RS_LONG_LONG) put_number(out, how, "ll", letter, width, precision, va_arg(*list, long long));
        else if (how->size == RS_LONG) put_number(out, how, "l", letter, width, precision, va_arg(*list, long));
        else put_number(out, how, sizes[how->size], letter, width, precision, va_arg(*list, int));
        break;
    case 'a': case 'A': case 'e': case 'E': case 'f': case 'F': case 'g': case 'G':
        put_number(out, how, "", letter, width, precision, va_arg(*list, double));
        break;
    case 'c': case 'C': {
        wchar_t c = va_arg(*list, wchar_t);
        if (letter == 'c' && how->size != RS_LONG) out->failed |= mbtowc(&c, &(char){(char)c}, 1) < 0;
        put_wide(out, width, &c, 1);
        break;
    }
    case 's': case 'S': put_string(out, how, va_arg(*list, void *), letter == 'S' || how->size == RS_LONG); break;
    case 'p': put_number(out, how, "", letter, width, precision, va_arg(*list, void *)); break;
    case 'n': rs_store_integer(va_arg(*list, void *), how->size, (long long)out->length); break;
    case '%': put(out, '%'); break;
    default: errno = EINVAL, out->failed = 1;
    }
}

static int put_format(struct output *out, const wchar_t *format, va_list given) {
    va_list list;
    va_copy(list, given);
    for (; !out->failed && *format; format++) {
        if (*format == '%') {
            struct conversion how = {.precision = -1};
            format = read_conversion(format + 1, &how, &list);
            put_conversion(out, &how, *format, &list);
        } else {
            put(out, *format);
        }
    }
    va_end(list);
    return out->failed ? -1 : (int)out->length;
}

int vfwprintf(FILE *stream, const wchar_t *format, va_list list) {
    return put_format(&(struct output){.stream = stream}, format, list);
}

int vwprintf(const wchar_t *format, va_list list) { return vfwprintf(stdout, format, list); }

int vswprintf(wchar_t *to, size_t count, const wchar_t *format, va_list list) {
    struct output out = {.text = to, .room = count};
    if (!count) return -1;
    int result = put_format(&out, format, list);
    to[out.length] = 0;
    return result;
}

int wprintf(const wchar_t *format, ...) {
    va_list list;
    va_start(list, format);
    int result = vwprintf(format, list);
    va_end(list);
    return result;
}

int fwprintf(FILE *stream, const wchar_t *format, ...) {
    va_list list;
    va_start(list, format);
    int result = vfwprintf(stream, format, list);
    va_end(list);
    return result;
}

int swprintf(wchar_t *to, size_t count, const wchar_t *format, ...) {
    va_list list;
    va_start(list, format);
    int result = vswprintf(to, count, format, list);
    va_end(list);
    return result;
}
