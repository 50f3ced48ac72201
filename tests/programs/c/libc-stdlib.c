// Conversions, errno, sorting, random numbers, jumps, contexts and exit handlers.
#include <errno.h>
#include <limits.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ucontext.h>

static void integer(const char *text, int base) {
    char *end;
    errno = 0;
    long long value = strtoll(text, &end, base);
    printf("%lld [%s] %d\n", value, end, errno == ERANGE);
}

static void real(const char *text) {
    char *end;
    errno = 0;
    double value = strtod(text, &end);
    printf("%.17g [%s] %d\n", value, end, errno == ERANGE);
}

static int by_value(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }
static int by_text(const void *a, const void *b) { return strcmp(*(char *const *)a, *(char *const *)b); }

static void sorting(void) {
    const char *words[] = {"pear", "fig", "apple"};
    int numbers[9], absent = 100;
    printf("%d\n", rand());
    srand(7);
    for (int i = 0; i < 9; i++) numbers[i] = rand() % 100;
    qsort(numbers, 9, sizeof *numbers, by_value);
    qsort(words, 3, sizeof *words, by_text);
    for (int i = 0; i < 9; i++) printf("%d ", numbers[i]);
    printf("%s %s %s %d %d\n", words[0], words[1], words[2], *(int *)bsearch(&numbers[7], numbers, 9, sizeof absent, by_value),
           bsearch(&absent, numbers, 9, sizeof absent, by_value) == NULL);
}

static jmp_buf buffer;
static ucontext_t outer, inner;

static void visit(int number) {
    printf("inside %d\n", number);
    swapcontext(&inner, &outer);
    puts("inside again");
}

static void jumping(void) {
    if (setjmp(buffer) == 0) longjmp(buffer, 1);
    getcontext(&inner);
    inner.uc_stack.ss_size = 65536;
    inner.uc_stack.ss_sp = malloc(inner.uc_stack.ss_size);
    inner.uc_stack.ss_flags = 0;
    inner.uc_link = &outer;
    makecontext(&inner, (void (*)(void))visit, 1, 5);
    swapcontext(&outer, &inner);
    puts("outside");
    swapcontext(&outer, &inner);
}

static void first(void) { puts("registered first"); }
static void second(void) { puts("registered second"); }

int main(void) {
    atexit(first);
    atexit(second);
    integer("  -0x1Fg", 0);
    integer("0x", 16);
    integer("0778", 0);
    integer("zz", 36);
    integer(" +", 10);
    integer("-9223372036854775808", 10);
    integer("9223372036854775808", 10);
    printf("%d %d %llu %d\n", strtoul("-1", NULL, 10) == ULONG_MAX, strtol("-99999999999999999999", NULL, 10) == LONG_MIN,
           strtoull("18446744073709551615", NULL, 10), atoi(" 42nd"));
    real(" .1e1e");
    real("-0x1.8p1");
    real("1e+");
    real("-Infinite");
    real("1e999");
    real("1e-999");
    real("e");
    printf("%.9g\n", strtof("0.1", NULL));
    sorting();
    jumping();
    return 0;
}

// expect output: -31 [g] 0
// expect output: 0 [x] 0
// expect output: 63 [8] 0
// expect output: 1295 [] 0
// expect output: 0 [ +] 0
// expect output: -9223372036854775808 [] 0
// expect output: 9223372036854775807 [] 1
// expect output: 1 1 18446744073709551615 42
// expect output: 1 [e] 0
// expect output: -3 [] 0
// expect output: 1 [e+] 0
// expect output: -inf [inite] 0
// expect output: inf [] 1
// expect output: 0 [] 1
// expect output: 0 [e] 0
// expect output: 0.100000001
// expect output: 1804289383
// expect output: 0 25 43 71 77 86 97 99 99 apple fig pear 99 1
// expect output: inside 5
// expect output: outside
// expect output: inside again
// expect output: registered second
// expect output: registered first
