/* Converting characters and strings between wide and multibyte, which is UTF-8 or ASCII as the locale says.
 *
 * Defines: mbrtowc wcrtomb mbrlen mbsinit btowc wctob mblen mbtowc wctomb mbsrtowcs wcsrtombs mbsnrtowcs wcsnrtombs
 * mbstowcs wcstombs */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#define INVALID ((size_t)-1)
#define INCOMPLETE ((size_t)-2)

/* The bytes that a character takes in UTF-8, or 0 if the number is not a character. */
static size_t length_of(unsigned code) {
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return 0;
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

static size_t invalid(mbstate_t *state) {
    if (state) *state = (mbstate_t){0};
    errno = EILSEQ;
    return INVALID;
}

size_t mbrtowc(wchar_t *to, const char *bytes, size_t size, mbstate_t *state) {
    static mbstate_t own;
    if (!state) state = &own;
    if (!bytes) to = NULL, bytes = "", size = 1;
    for (size_t used = 0; used < size;) {
        unsigned byte = (unsigned char)bytes[used++];
        if (state->rs_missing) {
            if (byte >> 6 != 2) return invalid(state);
            state->rs_bits = state->rs_bits << 6 | (byte & 0x3f);
            state->rs_missing--;
        } else if (byte < 0x80) {
            *state = (mbstate_t){byte, 1, 0};
        } else {
            if (byte < 0xc2 || byte > 0xf4 || MB_CUR_MAX == 1) return invalid(state);
            unsigned char length = byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
            *state = (mbstate_t){byte & 0x7f >> length, length, (unsigned char)(length - 1)};
        }
        if (!state->rs_missing) {
            unsigned code = state->rs_bits;
            if (length_of(code) != state->rs_length) return invalid(state);
            *state = (mbstate_t){0};
            if (to) *to = (wchar_t)code;
            return code ? used : 0;
        }
    }
    return INCOMPLETE;
}

size_t wcrtomb(char *to, wchar_t c, mbstate_t *state) {
    if (!to) return 1;
    size_t length = length_of((unsigned)c);
    if (!length || (length > 1 && MB_CUR_MAX == 1)) return invalid(state);
    for (size_t at = length - 1; at > 0; at--, c >>= 6) to[at] = (char)(0x80 | (c & 0x3f));
    to[0] = (char)(length == 1 ? c : 0xf00 >> length | c);
    return length;
}

size_t mbrlen(const char *bytes, size_t size, mbstate_t *state) {
    static mbstate_t own;
    return mbrtowc(NULL, bytes, size, state ? state : &own);
}

int mbsinit(const mbstate_t *state) { return !state || (!state->rs_missing && !state->rs_bits); }
wint_t btowc(int byte) { return (unsigned char)byte < 0x80 ? (unsigned char)byte : WEOF; }
int wctob(wint_t c) { return c < 0x80 ? (int)c : EOF; }

int mbtowc(wchar_t *to, const char *bytes, size_t size) {
    size_t length = mbrtowc(to, bytes, size, &(mbstate_t){0});
    return length >= INCOMPLETE ? -1 : (int)length;
}

int mblen(const char *bytes, size_t size) { return mbtowc(NULL, bytes, size); }
int wctomb(char *to, wchar_t c) { return to ? (int)wcrtomb(to, c, NULL) : 0; }

/* With nowhere to store them the characters are only counted, and neither the source nor the state moves on. */
static size_t widen(wchar_t *to, const char **from, size_t limit, size_t count, mbstate_t *state) {
    const char *at = *from;
    mbstate_t copy = *state;
    size_t made = 0;
    for (; !to || made < count; made++) {
        size_t used = mbrtowc(to ? to + made : NULL, at, limit, to ? state : &copy);
        if (used == 0 || used >= INCOMPLETE) {
            at = used == 0 ? NULL : used == INCOMPLETE ? at + limit : at;
            if (used == INVALID) made = INVALID;
            break;
        }
        at += used;
        limit -= used;
    }
    if (to) *from = at;
    return made;
}

/* No character is stored in part. */
static size_t narrow(char *to, const wchar_t **from, size_t limit, size_t size, mbstate_t *state) {
    const wchar_t *at = *from;
    size_t made = 0;
    for (; limit && (!to || made < size); limit--, at++) {
        char bytes[MB_LEN_MAX];
        size_t length = wcrtomb(bytes, *at, state);
        if (length == INVALID) made = INVALID;
        if (length == INVALID || (to && length > size - made)) break;
        if (to) memcpy(to + made, bytes, length);
        if (!*at) {
            at = NULL;
            break;
        }
        made += length;
    }
    if (to) *from = at;
    return made;
}

size_t mbsnrtowcs(wchar_t *to, const char **from, size_t limit, size_t count, mbstate_t *state) {
    static mbstate_t own;
    return widen(to, from, limit, count, state ? state : &own);
}

size_t mbsrtowcs(wchar_t *to, const char **from, size_t count, mbstate_t *state) {
    return widen(to, from, SIZE_MAX, count, state ? state : &(mbstate_t){0});
}

size_t wcsnrtombs(char *to, const wchar_t **from, size_t limit, size_t size, mbstate_t *state) {
    return narrow(to, from, limit, size, state);
}

size_t wcsrtombs(char *to, const wchar_t **from, size_t size, mbstate_t *state) {
    return narrow(to, from, SIZE_MAX, size, state);
}

size_t mbstowcs(wchar_t *to, const char *from, size_t count) { return mbsrtowcs(to, &from, count, NULL); }
size_t wcstombs(char *to, const wchar_t *from, size_t size) { return wcsrtombs(to, &from, size, NULL); }
