/* What string.h has, for wide characters. The runtime has wcslen.
 *
 * Defines: wmemcpy wmemmove wmemset wmemcmp wmemchr wcsnlen wcscpy wcpcpy wcsncpy wcpncpy wcscat wcsncat wcsdup wcscmp
 * wcsncmp wcscoll wcsxfrm wcschr wcsrchr wcsstr wcsspn wcscspn wcspbrk wcstok */
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

wchar_t *wmemcpy(wchar_t *to, const wchar_t *from, size_t count) { return memcpy(to, from, count * sizeof *to); }
wchar_t *wmemmove(wchar_t *to, const wchar_t *from, size_t count) { return memmove(to, from, count * sizeof *to); }

wchar_t *wmemset(wchar_t *to, wchar_t c, size_t count) {
    for (size_t i = 0; i < count; i++) to[i] = c;
    return to;
}

int wmemcmp(const wchar_t *a, const wchar_t *b, size_t count) {
    for (; count; count--, a++, b++) {
        if (*a != *b) return *a < *b ? -1 : 1;
    }
    return 0;
}

wchar_t *wmemchr(const wchar_t *from, wchar_t c, size_t count) {
    for (; count; count--, from++) {
        if (*from == c) return (wchar_t *)from;
    }
    return NULL;
}

static size_t length_within(const wchar_t *text, size_t limit) {
    size_t length = 0;
    while (length < limit && text[length]) length++;
    return length;
}

size_t wcsnlen(const wchar_t *text, size_t limit) { return length_within(text, limit); }
wchar_t *wcscpy(wchar_t *to, const wchar_t *from) { return wmemcpy(to, from, wcslen(from) + 1); }
wchar_t *wcpcpy(wchar_t *to, const wchar_t *from) { return wcscpy(to, from) + wcslen(from); }

wchar_t *wcsncpy(wchar_t *to, const wchar_t *from, size_t count) {
    size_t length = length_within(from, count);
    wmemset(to + length, 0, count - length);
    return wmemcpy(to, from, length);
}

wchar_t *wcpncpy(wchar_t *to, const wchar_t *from, size_t count) {
    return wcsncpy(to, from, count) + length_within(from, count);
}

wchar_t *wcscat(wchar_t *to, const wchar_t *from) { return wcsncat(to, from, SIZE_MAX); }

wchar_t *wcsncat(wchar_t *to, const wchar_t *from, size_t limit) {
    size_t length = length_within(from, limit);
    wmemcpy(to + wcslen(to), from, length)[length] = 0;
    return to;
}

wchar_t *wcsdup(const wchar_t *text) {
    wchar_t *copy = malloc((wcslen(text) + 1) * sizeof *copy);
    return copy ? wcscpy(copy, text) : NULL;
}

int wcscmp(const wchar_t *a, const wchar_t *b) { return wcsncmp(a, b, SIZE_MAX); }

int wcsncmp(const wchar_t *a, const wchar_t *b, size_t limit) {
    for (; limit; limit--, a++, b++) {
        if (*a != *b || !*a) return (*a > *b) - (*a < *b);
    }
    return 0;
}

int wcscoll(const wchar_t *a, const wchar_t *b) { return wcscmp(a, b); }

size_t wcsxfrm(wchar_t *to, const wchar_t *from, size_t count) {
    size_t length = wcslen(from);
    if (count) wmemcpy(to, from, length < count ? length + 1 : count);
    return length;
}

wchar_t *wcschr(const wchar_t *text, wchar_t c) {
    while (*text && *text != c) text++;
    return *text == c ? (wchar_t *)text : NULL;
}

wchar_t *wcsrchr(const wchar_t *text, wchar_t c) {
    for (size_t at = wcslen(text) + 1; at-- > 0;) {
        if (text[at] == c) return (wchar_t *)text + at;
    }
    return NULL;
}

wchar_t *wcsstr(const wchar_t *text, const wchar_t *part) {
    size_t length = wcslen(part);
    do {
        if (!wcsncmp(text, part, length)) return (wchar_t *)text;
    } while (*text++);
    return NULL;
}

size_t wcsspn(const wchar_t *text, const wchar_t *set) {
    size_t length = 0;
    while (text[length] && wcschr(set, text[length])) length++;
    return length;
}

size_t wcscspn(const wchar_t *text, const wchar_t *set) {
    size_t length = 0;
    while (!wcschr(set, text[length])) length++;
    return length;
}

wchar_t *wcspbrk(const wchar_t *text, const wchar_t *set) {
    text += wcscspn(text, set);
    return *text ? (wchar_t *)text : NULL;
}

wchar_t *wcstok(wchar_t *text, const wchar_t *separators, wchar_t **rest) {
    wchar_t *token = text ? text : *rest;
    if (!token) return NULL;
    token += wcsspn(token, separators);
    *rest = wcspbrk(token, separators);
    if (*rest) *(*rest)++ = 0;
    return *token ? token : NULL;
}
