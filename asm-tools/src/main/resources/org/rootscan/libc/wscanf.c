/* The scanf family for wide characters.
 *
 * Defines: wscanf fwscanf swscanf vwscanf vfwscanf vswscanf */
#include <ctype.h>
#include <rootscan/wide-formats.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <wctype.h>

/* A stream, or else a string. One character is looked at before it is taken. */
struct input {
    FILE *stream;
    const wchar_t *text;
    wint_t next;
    int has_next;
    long long taken, end_of_field;
    char *numeral; /* the characters of the number that is being read */
    size_t length, room;
};

/* Gives WEOF at the end of the input, or of the field's width. */
static wint_t peek(struct input *in) {
    if (in->taken == in->end_of_field) return WEOF;
    if (!in->has_next) in->next = in->stream ? fgetwc(in->stream) : *in->text ? (wint_t)*in->text++ : WEOF;
    in->has_next = 1;
    return in->next;
}

static wint_t take(struct input *in) {
    in->has_next = 0;
    in->taken++;
    return in->next;
}

static void skip_spaces(struct input *in) {
    while (iswspace(peek(in))) take(in);
}

/* Adds the next character to the numeral if its lower case is among the first of a set. */
static int accept_among(struct input *in, const char *set, size_t count) {
    if (peek(in) >= 0x80 || !memchr(set, tolower((int)in->next), count)) return 0;
    if (in->length + 2 > in->room) {
        char *larger = realloc(in->numeral, 2 * in->room + 32);
        if (!larger) return 0;
        in->numeral = larger;
        in->room = 2 * in->room + 32;
    }
    in->numeral[in->length++] = (char)take(in);
    in->numeral[in->length] = 0;
    return 1;
}

static int accept(struct input *in, const char *set) { return accept_among(in, set, strlen(set)); }

static int accept_word(struct input *in, const char *word) {
    while (*word && accept_among(in, word, 1)) word++;
    return !*word;
}

static int accept_digits(struct input *in, int base) {
    int any = 0;
    while (accept_among(in, "0123456789abcdef", (size_t)base)) any = 1;
    return any;
}

static int read_integer(struct input *in, int base, int is_signed, enum rs_size size, void *to) {
    accept(in, "+-");
    int zero = accept(in, "0");
    if (zero && (base == 0 || base == 16) && accept(in, "x")) base = 16;
    if (base == 0) base = zero ? 8 : 10;
    if (!accept_digits(in, base) && !zero) return 0;
    if (to) rs_store_integer(to, size, is_signed ? strtoll(in->numeral, NULL, base) : (long long)strtoull(in->numeral, NULL, base));
    return 1;
}

static int accept_real(struct input *in) {
    accept(in, "+-");
    if (accept(in, "n")) return accept_word(in, "an");
    if (accept(in, "i")) return accept_word(in, "nf") && (!accept(in, "i") || accept_word(in, "nity"));
    int any = accept(in, "0"), base = 10;
    if (any && accept(in, "x")) any = 0, base = 16;
    any |= accept_digits(in, base);
    if (accept(in, ".")) any |= accept_digits(in, base);
    if (any && accept(in, base == 16 ? "p" : "e")) {
        accept(in, "+-");
        accept_digits(in, 10);
    }
    return any;
}

static int read_real(struct input *in, enum rs_size size, void *to) {
    if (!accept_real(in)) return 0;
    if (to && size >= RS_LONG) *(double *)to = strtod(in->numeral, NULL);
    else if (to) *(float *)to = strtof(in->numeral, NULL);
    return 1;
}

/* A set starts after its [. A ] that comes first is a member. */
static const wchar_t *end_of_set(const wchar_t *set) {
    set += *set == '^';
    return *set ? wcschr(set + 1, ']') : NULL;
}

static int is_in_set(const wchar_t *set, wchar_t c) {
    const wchar_t *end = end_of_set(set);
    int negated = *set == '^';
    for (const wchar_t *at = set + negated; at < end; at++) {
        wchar_t first = *at;
        if (at + 2 < end && at[1] == '-' && first <= at[2]) at += 2;
        if (c >= first && c <= *at) return !negated;
    }
    return negated;
}

/* The conversion is c, s, or a set from its [. */
static int read_text(struct input *in, const wchar_t *conversion, int is_wide, char *to) {
    long long start = in->taken;
    while (peek(in) != WEOF) {
        if (*conversion == '[' ? !is_in_set(conversion + 1, (wchar_t)in->next) : *conversion == 's' && iswspace(in->next)) break;
        wchar_t c = (wchar_t)take(in);
        if (!to) continue;
        if (is_wide) *(wchar_t *)(void *)to = c;
        int length = is_wide ? (int)sizeof c : wctomb(to, c);
        if (length < 0) return 0;
        to += length;
    }
    if (in->taken == start) return 0;
    if (to && *conversion != 'c') memset(to, 0, is_wide ? sizeof(wchar_t) : 1);
    return 1;
}

static int read_field(struct input *in, const wchar_t *conversion, enum rs_size size, void *to) {
    in->length = 0;
    switch (*conversion) {
    case 'd': return read_integer(in, 10, 1, size, to);
    case 'i': return read_integer(in, 0, 1, size, to);
    case 'o': return read_integer(in, 8, 0, size, to);
    case 'u': return read_integer(in, 10, 0, size, to);
    case 'x': case 'X': return read_integer(in, 16, 0, size, to);
    case 'p': return read_integer(in, 16, 0, RS_LONG, to);
    case 'a': case 'A': case 'e': case 'E': case 'f': case 'F': case 'g': case 'G': return read_real(in, size, to);
    case 'c': case 's': case '[': return read_text(in, conversion, size == RS_LONG, to);
    case 'C': case 'S': return read_text(in, *conversion == 'C' ? L"c" : L"s", 1, to);
    default: return 0;
    }
}

static int read_fields(struct input *in, const wchar_t *format, va_list *list) {
    int stored = 0;
    for (; *format; format++) {
        in->end_of_field = -1;
        if (iswspace((wint_t)*format)) {
            skip_spaces(in);
        } else if (*format != '%' || *++format == '%') {
            if (*format == '%') skip_spaces(in);
            if (peek(in) != (wint_t)*format) return in->next == WEOF && !stored ? EOF : stored;
            take(in);
        } else {
            void *to = *format == '*' ? (format++, NULL) : va_arg(*list, void *);
            int width = rs_read_count(&format);
            enum rs_size size = rs_read_size(&format);
            const wchar_t *conversion = format;
            if (*format == 'n') {
                if (to) rs_store_integer(to, size, in->taken);
                continue;
            }
            if (*format == '[' && !(format = end_of_set(format + 1))) break;
            if (!wcschr(L"cC[", *conversion)) skip_spaces(in);
            if (peek(in) == WEOF) return stored ? stored : EOF;
            if (!width && (*conversion == 'c' || *conversion == 'C')) width = 1;
            if (width) in->end_of_field = in->taken + width;
            if (!read_field(in, conversion, size, to)) break;
            stored += to != NULL;
        }
    }
    return stored;
}

static int read_format(struct input in, const wchar_t *format, va_list given) {
    va_list list;
    va_copy(list, given);
    int result = read_fields(&in, format, &list);
    va_end(list);
    if (in.stream && in.has_next) ungetwc(in.next, in.stream);
    free(in.numeral);
    return result;
}

int vfwscanf(FILE *stream, const wchar_t *format, va_list list) {
    return read_format((struct input){.stream = stream}, format, list);
}

int vswscanf(const wchar_t *text, const wchar_t *format, va_list list) {
    return read_format((struct input){.text = text}, format, list);
}

int vwscanf(const wchar_t *format, va_list list) { return vfwscanf(stdin, format, list); }

int wscanf(const wchar_t *format, ...) {
    va_list list;
    va_start(list, format);
    int result = vwscanf(format, list);
    va_end(list);
    return result;
}

int fwscanf(FILE *stream, const wchar_t *format, ...) {
    va_list list;
    va_start(list, format);
    int result = vfwscanf(stream, format, list);
    va_end(list);
    return result;
}

int swscanf(const wchar_t *text, const wchar_t *format, ...) {
    va_list list;
    va_start(list, format);
    int result = vswscanf(text, format, list);
    va_end(list);
    return result;
}
