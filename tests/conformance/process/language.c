/* What gcc adds to C that runtimes and collectors rely on. */
#include <float.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SHOW(expression) printf("%s = %ld\n", #expression, (long)(expression))

extern char __data_start[], _end[], etext[], edata[], **environ;

int in_data = 1, in_bss;
static __thread int local = 5;

__attribute__((constructor)) static void last(int count, char **words) { SHOW(count + !words[1]); }
__attribute__((constructor(300))) static void second(void) { puts("second"); }
__attribute__((constructor(101))) static void first(void) { puts("first"); }
__attribute__((destructor(101))) static void finish(void) { puts("finish"); }
__attribute__((destructor)) static void tidy(void) { puts("tidy"); }

static void at_exit(void) { puts("atexit"); }

static int lies_in(const void *address, const char *low, const char *high) {
    return (unsigned long)address >= (unsigned long)low && (unsigned long)address < (unsigned long)high;
}

__attribute__((noinline)) static void *caller(void) {
    __builtin_unwind_init();
    __asm__ volatile("" ::: "memory");
    return __builtin_extract_return_addr(__builtin_return_address(0));
}

static long barriers(long a, long b) {
    long swapped_a, swapped_b, memory = a;
    __asm__ volatile("" : "=r"(swapped_a), "=r"(swapped_b) : "1"(a), "0"(b));
    __asm__ volatile("/* nothing */\n\t" : "+m"(memory), "+r"(a) : "r"(&b));
    return swapped_a * 1000 + swapped_b * 100 + memory * 10 + a;
}

__attribute__((noinline)) static long double scaled_sum(long double scale, int count, ...) {
    va_list terms;
    long double sum = 0;
    va_start(terms, count);
    while (count--) sum += va_arg(terms, long double);
    va_end(terms);
    return scale * sum;
}

int main(int count, char **words, char **environment) {
    atexit(at_exit);
    SHOW(environment == environ && count == 1 && !words[1]);
    SHOW(lies_in(&in_data, __data_start, edata) && lies_in(&in_bss, edata, _end));
    long sum = 0;
    for (volatile char *at = (char *)&in_bss; at < _end; at++) sum |= *at & 0;
    SHOW(sum);
    char *one = caller(), *other = caller();
    SHOW(one != other && lies_in(one, (char *)(unsigned long)main, etext) && labs(one - other) < 200);
    SHOW(barriers(3, 4));
    SHOW(++local);

    volatile long double third = 1.0L / 3;
    SHOW(1 + LDBL_EPSILON > 1 && 1 + LDBL_EPSILON / 4 == 1 && sizeof third * 8 > LDBL_MANT_DIG);
    printf("%.10Lf %Lg\n", third, strtold("2.5e3", NULL));
    SHOW(scaled_sum(100, 2, third, 2.5L));

    atomic_llong wide = 1LL << 40;
    _Atomic(char *) pointer = one;
    long long expected = 0;
    SHOW(atomic_compare_exchange_strong(&wide, &expected, 5) + (expected >> 38));
    SHOW(atomic_compare_exchange_strong(&wide, &expected, 5) + atomic_fetch_or(&wide, 2) + wide);
    SHOW(atomic_exchange(&pointer, other) == one && atomic_load(&pointer) == other);
    SHOW(__sync_add_and_fetch(&in_data, 2) + __atomic_load_n(&in_bss, __ATOMIC_ACQUIRE));
    return 3;
}
