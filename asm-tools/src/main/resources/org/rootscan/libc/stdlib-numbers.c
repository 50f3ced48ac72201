/* The small arithmetic of stdlib.h, with the copies of its inline functions that have addresses.
 *
 * Defines: atoi atoll atof abs labs llabs div ldiv lldiv strtold strtoq strtouq */
#define RS_LIBC_INLINE
#include <stdlib.h>

div_t div(int n, int by) { return (div_t){n / by, n % by}; }
ldiv_t ldiv(long n, long by) { return (ldiv_t){n / by, n % by}; }
lldiv_t lldiv(long long n, long long by) { return (lldiv_t){n / by, n % by}; }

long double strtold(const char *text, char **end) { return strtod(text, end); }
long long strtoq(const char *text, char **end, int base) { return strtoll(text, end, base); }
unsigned long long strtouq(const char *text, char **end, int base) { return strtoull(text, end, base); }
