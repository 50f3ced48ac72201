// What cannot be compared with glibc: the clock, the floating-point environment, and the limits of UTF-8 and of time_t.
#include <errno.h>
#include <fenv.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#if defined FE_UPWARD || defined FE_INEXACT
#error "the machine has neither"
#endif

int main(void) {
    char text[16];
    time_t start = time(NULL);
    sleep(86400 * 365);
    time_t end = time(NULL);
    printf("%ld %d %s", (long)start, clock() < CLOCKS_PER_SEC, ctime(&end));

    printf("%d %d\n", fesetround(FE_TONEAREST + 1) != 0, feraiseexcept(1) != 0);

    struct tm late = {.tm_year = 200, .tm_mday = 1};
    long long moment = mktime(&late);
    printf("%d\n", sizeof(time_t) == 4 ? moment == -1 && errno == EOVERFLOW : moment == 4102444800);

    setlocale(LC_ALL, "C.UTF-8");
    printf("%d %d %d\n", (int)MB_CUR_MAX, wctomb(text, 0x10ffff), wctomb(text, 0x110000));

    // Without _GNU_SOURCE this is POSIX's function.
    int result = strerror_r(ENOENT, text, 8);
    printf("%d %s\n", result == ERANGE, text);
    return 0;
}

// expect output: 0 1 Fri Jan  1 00:00:00 1971
// expect output: 1 1
// expect output: 1
// expect output: 4 4 -1
// expect output: 1 No such
