// A program that asks only for ISO C may use POSIX's names for things of its own, and the library must neither call nor
// overwrite them.
#define __STRICT_ANSI__ 1
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

char timezone[] = "mine", daylight[] = "mine", tzname[] = "mine", signgam[] = "mine";
static int index = 1, random = 2, strdup = 3, isascii = 4, nanosleep = 5, M_PI = 6;

// These are how programs make up for a library that lacks them.
struct tm *localtime_r(const time_t *moment, struct tm *result) { return *result = *localtime(moment), result; }
char *strtok_r(char *text, const char *separators) { return strtok(text, separators); }

// As autoconf tests for a function.
char stpncpy(), wcwidth(), getopt_long();

int main(void) {
    char (*volatile found[])() = {stpncpy, wcwidth, getopt_long};
    char words[] = "one two";
    volatile double half = -0.5;
    struct tm date;
    printf("%d %s %.3f\n", localtime_r(&(time_t){86400}, &date)->tm_mday, strtok_r(words, " "), lgamma(half));
    printf("%s %s %s %s\n", timezone, daylight, tzname, signgam);
    printf("%d %d\n", index + random + strdup + isascii + nanosleep + M_PI, found[0] != found[1]);
    return 0;
}

// expect output: 2 one 1.266
// expect output: mine mine mine mine
// expect output: 21 1
