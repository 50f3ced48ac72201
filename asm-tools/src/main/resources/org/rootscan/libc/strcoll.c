/* Orders of strings. Every locale collates by bytes, which in UTF-8 is by code points.
 *
 * Defines: strcoll strxfrm strverscmp */
#define _GNU_SOURCE
#include <ctype.h>
#include <string.h>

int strcoll(const char *a, const char *b) { return strcmp(a, b); }

size_t strxfrm(char *to, const char *from, size_t size) {
    size_t length = strlen(from);
    if (size) memcpy(to, from, length < size ? length + 1 : size);
    return length;
}

static size_t digits(const char *text) { return strspn(text, "0123456789"); }

/* Runs of digits compare as numbers, and those that start with a zero as fractions: 000 00 01 010 09 0 1 9 10. */
int strverscmp(const char *a, const char *b) {
    size_t at = 0, run = 0;
    for (; a[at] == b[at]; at++) {
        if (!a[at]) return 0;
        if (!isdigit(a[at])) run = at + 1;
    }
    size_t left = digits(a + at), right = digits(b + at);
    int whole_numbers = a[run] != '0' && b[run] != '0' && isdigit(a[run]) && isdigit(b[run]);
    if (whole_numbers && left != right) return left < right ? -1 : 1;
    int only_zeros_so_far = run < at && strspn(a + run, "0") >= at - run;
    if (only_zeros_so_far && !left != !right) return left ? -1 : 1;
    return (unsigned char)a[at] - (unsigned char)b[at];
}
