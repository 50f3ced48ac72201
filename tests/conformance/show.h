/* What the programs share that print the same on every machine. A line is what was called, a tab, and the outcome. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdio.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define EACH(index, array) for (size_t index = 0; index < COUNT(array); index++)
#define SIGN(number) (((number) > 0) - ((number) < 0))

/* A call through this is never worked out by the compiler, and needs the function to have an address. */
#define REAL(function) ((__typeof__(function) *volatile){function})

#define SHOW(call) show_number(#call, (errno = 0, (long long)(call)))
#define SHOW_TEXT(call) show_text(#call, (call))
#define SHOW_REAL(call) printf("%s\t%.17g\n", #call, (double)(call))

static inline void show_number(const char *call, long long number) { printf("%s\t%lld errno %d\n", call, number, errno); }

static inline void show_bytes(const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) printf(text[i] >= ' ' && text[i] <= '~' ? "%c" : "<%02x>", text[i] & 255);
}

static inline void show_text(const char *call, const char *text) {
    printf("%s\t", call);
    if (text) show_bytes(text, strlen(text));
    puts(text ? "" : "(null)");
}

static inline unsigned below(unsigned limit) {
    static unsigned state = 1;
    state = state * 1664525 + 1013904223;
    return (state >> 8) % limit;
}

/* Up to so many pieces, drawn from an array and joined. */
#define JOINED(to, pieces, most) joined(to, pieces, COUNT(pieces), most)

static inline char *joined(char *to, const char *const *pieces, unsigned count, unsigned most) {
    *to = 0;
    for (unsigned left = below(most + 1); left > 0; left--) strcat(to, pieces[below(count)]);
    return to;
}

/* How many times the seeded cases are multiplied. */
#ifndef SCALE
#define SCALE 1
#endif
