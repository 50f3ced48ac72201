/* Comparing wide strings whatever their case.
 *
 * Defines: wcscasecmp wcsncasecmp */
#include <wchar.h>
#include <wctype.h>

static int compare(const wchar_t *a, const wchar_t *b, size_t limit) {
    for (; limit; limit--, a++, b++) {
        wint_t left = towlower((wint_t)*a), right = towlower((wint_t)*b);
        if (left != right || !left) return (left > right) - (left < right);
    }
    return 0;
}

int wcscasecmp(const wchar_t *a, const wchar_t *b) { return compare(a, b, SIZE_MAX); }
int wcsncasecmp(const wchar_t *a, const wchar_t *b, size_t limit) { return compare(a, b, limit); }
