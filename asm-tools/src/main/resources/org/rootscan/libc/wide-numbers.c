/* Reading numbers from wide strings. A number is all ASCII, so the narrow functions read a copy of it.
 *
 * Defines: wcstol wcstoul wcstoll wcstoull wcstof wcstod wcstold wcstoimax wcstoumax */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <wctype.h>

struct copy {
    const wchar_t *text, *start;
    char *bytes, *end;
    char small[64];
};

static int may_be_in_number(wchar_t c) { return c > 0 && c < 0x80 && (iswalnum((wint_t)c) || strchr("+-._()", c)); }

/* If memory cannot hold the copy there is no number, and errno says why. */
static const char *narrowed(struct copy *copy, const wchar_t *text) {
    size_t length = 0;
    copy->text = text;
    while (iswspace((wint_t)*text)) text++;
    copy->start = text;
    while (may_be_in_number(text[length])) length++;
    copy->bytes = length < sizeof copy->small ? copy->small : malloc(length + 1);
    if (!copy->bytes) copy->bytes = copy->small, length = 0;
    for (size_t i = 0; i < length; i++) copy->bytes[i] = (char)text[i];
    copy->bytes[length] = 0;
    return copy->end = copy->bytes;
}

static void finish(struct copy *copy, wchar_t **end) {
    if (end) *end = (wchar_t *)(copy->end == copy->bytes ? copy->text : copy->start + (copy->end - copy->bytes));
    if (copy->bytes != copy->small) free(copy->bytes);
}

long wcstol(const wchar_t *text, wchar_t **end, int base) {
    struct copy copy;
    long number = strtol(narrowed(&copy, text), &copy.end, base);
    finish(&copy, end);
    return number;
}

unsigned long wcstoul(const wchar_t *text, wchar_t **end, int base) {
    struct copy copy;
    unsigned long number = strtoul(narrowed(&copy, text), &copy.end, base);
    finish(&copy, end);
    return number;
}

long long wcstoll(const wchar_t *text, wchar_t **end, int base) {
    struct copy copy;
    long long number = strtoll(narrowed(&copy, text), &copy.end, base);
    finish(&copy, end);
    return number;
}

unsigned long long wcstoull(const wchar_t *text, wchar_t **end, int base) {
    struct copy copy;
    unsigned long long number = strtoull(narrowed(&copy, text), &copy.end, base);
    finish(&copy, end);
    return number;
}

float wcstof(const wchar_t *text, wchar_t **end) {
    struct copy copy;
    float number = strtof(narrowed(&copy, text), &copy.end);
    finish(&copy, end);
    return number;
}

double wcstod(const wchar_t *text, wchar_t **end) {
    struct copy copy;
    double number = strtod(narrowed(&copy, text), &copy.end);
    finish(&copy, end);
    return number;
}

long double wcstold(const wchar_t *text, wchar_t **end) { return wcstod(text, end); }
intmax_t wcstoimax(const wchar_t *text, wchar_t **end, int base) { return wcstoll(text, end, base); }
uintmax_t wcstoumax(const wchar_t *text, wchar_t **end, int base) { return wcstoull(text, end, base); }
