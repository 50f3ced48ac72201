/* The functions of intmax_t, which is as wide as long long.
 *
 * Defines: imaxabs imaxdiv strtoimax strtoumax */
#include <inttypes.h>
#include <stdlib.h>

intmax_t imaxabs(intmax_t n) { return n < 0 ? -n : n; }
imaxdiv_t imaxdiv(intmax_t n, intmax_t by) { return (imaxdiv_t){n / by, n % by}; }
intmax_t strtoimax(const char *text, char **end, int base) { return strtoll(text, end, base); }
uintmax_t strtoumax(const char *text, char **end, int base) { return strtoull(text, end, base); }
