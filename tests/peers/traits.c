/* Prints what a portable program can find out about its platform. */
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#define NOINLINE __attribute__((noinline))

static char *volatile base;
static volatile long wanted = 0x12345678, sink;

NOINLINE static int grows_up(void) {
    char here;
    char *volatile top = &here;
    return top > base;
}

/* Looks at every even address for the value that holder keeps. */
NOINLINE static int scan(void) {
    long here = 0;
    char *volatile top = (char *)&here;
    char *low = top < base ? top : base, *high = top < base ? base : top;
    for (; low < high; low += 2) {
        long word;
        memcpy(&word, low, sizeof word);
        if (word == wanted) return 1;
    }
    return 0;
}

NOINLINE static int collect(long a, long b, long c) {
    jmp_buf registers;
    int (*volatile next)(void) = scan;
    memset(registers, 0, sizeof registers);
    setjmp(registers);
    return next() + a + b + c;
}

NOINLINE static int holder(void) {
    int (*volatile next)(long, long, long) = collect;
    long held = wanted;
    int found = next(0, 0, 0);
    sink = held;
    return found;
}

int main(void) {
    long oldest = 1;
    int (*volatile next)(void) = holder;
    base = (char *)&oldest;
    printf("word=%d\n", (int)sizeof(void *));
    printf("endian=%s\n", *base ? "little" : "big");
    printf("stack=%s\n", grows_up() ? "up" : "down");
    printf("char is %s\n", (char)-1 < 0 ? "signed" : "unsigned");
    printf("setjmp and a scan %s a caller's register\n", next() ? "find" : "miss");
    return 0;
}
