// Passes every kind of argument, and leaves functions in every way. The expected output is gcc's.
//
// expect output: -127 -295, 2.5 3 -2.5, 3 25769803776 b
// expect output: 1099511693887.00
// expect output: 34359739080.75 2006.50
// expect output: 1 2 3 4 5 6 7 8 9 10 47244640256 12
// expect output: 12002 35 21 5
#include <alloca.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define OPAQUE __attribute__((noinline))

struct tiny { char a; short b; };
struct mixed { float x; int n; double y; };
struct large { long long w[5]; char tag; };

OPAQUE struct tiny tiny(struct tiny t) { t.a++; t.b -= 300; return t; }
OPAQUE struct mixed mixed(struct mixed m) { m.x *= 2; m.y -= m.n; return m; }
OPAQUE struct large large(int skip, struct large l) { l.w[skip] <<= 33; l.tag++; return l; }

OPAQUE double many(int a, double b, long long c, float d, char e, double f, unsigned short g, double h, long long i,
                   double j, double k, double l, int m, double n, float o, double p, long long q) {
    return a + 2 * b + c + 3 * d + e + 5 * f + g + h + i + j + k + l + 7 * m + n + 11 * o + 13 * p + q;
}

OPAQUE double sum(const char *kinds, ...) {
    va_list list, again;
    double total = 0;
    va_start(list, kinds);
    va_copy(again, list);
    for (; *kinds; kinds++) {
        switch (*kinds) {
        case 'i': total += va_arg(list, int); break;
        case 'l': total += va_arg(list, long long); break;
        case 'd': total += va_arg(list, double); break;
        case 't': total += va_arg(list, struct tiny).b; break;
        case 'L': total += va_arg(list, struct large).w[4]; break;
        default: total += strlen(va_arg(list, char *));
        }
    }
    total += 1000 * va_arg(again, int);
    va_end(again);
    va_end(list);
    return total;
}

OPAQUE int triangle(int n) {
    int total = 0;
    for (int round = 0; round < 3000; round++) {
        volatile int rows[n + round % 3][1000];
        for (int i = 0; i < n; i++) rows[i][999] = i;
        total += rows[n - 1][999];
    }
    char *bytes = alloca(n);
    _Alignas(64) volatile char aligned[3] = {1};
    volatile uintptr_t address = (uintptr_t)aligned;
    memset(bytes, 2, n);
    return total + bytes[n - 1] + (int)(address % 64);
}

static jmp_buf escape;
OPAQUE void dive(int depth) { if (depth == 0) longjmp(escape, 7); dive(depth - 1); puts("not reached"); }

OPAQUE int jumps(int a) {
    volatile int rounds = 0;
    double kept = a * 1.5;
    int code = setjmp(escape);
    if (++rounds < 3) dive(20);
    return code + rounds + a + (int)kept;
}

OPAQUE int threaded(const char *code) {
    static void *const steps[] = {&&twice, &&next, &&stop};
    int value = 1;
    goto *steps[*code++ - '0'];
twice: value *= 2; goto *steps[*code++ - '0'];
next: value += 1; goto *steps[*code++ - '0'];
stop: return value;
}

// These names are registers to the assembler.
int f1(int sp) { return sp + 1; }
int g0 = 4, *o2 = &g0;

int main(void) {
    double (*volatile indirect)(const char *, ...) = sum;
    int (*volatile print)(const char *, ...) = printf;
    struct tiny t = tiny((struct tiny){-128, 5});
    struct mixed m = mixed((struct mixed){1.25f, 3, 0.5});
    struct large before = {{1, 2, 3, 4, 5}, 'a'}, after = large(2, before);
    printf("%d %d, %g %d %g, %lld %lld %c\n", t.a, t.b, m.x, m.n, m.y, before.w[2], after.w[2], after.tag);
    printf("%.2f\n", many(1, 2, 1LL << 40, 4.5f, -5, 6, 65535, 8, -9, 10, 11, 12, 13, 14, 15.5f, 16, 17));
    printf("%.2f %.2f\n", sum("idlsitdL", 1, 2.5, 1LL << 35, "four", -5, t, 0.25, before), indirect("iddi", 2, 0.5, 1.0, 3));
    print("%g %g %g %g %g %g %g %g %g %d %lld %g\n", 1., 2., 3., 4., 5., 6., 7., 8., 9., 10, 11LL << 32, 12.);
    printf("%d %d %d %d\n", triangle(5), jumps(10), threaded("0010012"), f1(*o2));
    return 0;
}
