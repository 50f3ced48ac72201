// The printf and scanf families, and the three streams.
// input: 12 apples
// input: a line of text
// input: xyz
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

static void through_lists(const char *format, ...) {
    char text[80];
    va_list first, second;
    va_start(first, format);
    va_copy(second, first);
    vprintf(format, first);
    printf("%d ", vsnprintf(text, 12, format, second));
    puts(text);
    va_end(second);
    va_end(first);
}

static void writing(void) {
    char text[40];
    printf("%d %d ", snprintf(NULL, 0, "%5d", 1), sprintf(text, "%-4s|%+.2f", "ab", 2.5));
    fputs(text, stdout);
    fputc('\n', stdout);
    fprintf(stdout, "%" PRId64 " %" PRIx64 " %zu %hhd\n", INT64_MIN, UINT64_MAX, sizeof(int), (char)-3);
    printf("%g %g %g %g %g %g %g %g %d %g %g\n", 1., 2., 3., 4., 5., 6., 7., 8., 9, 10.5, 11.5);
    through_lists("%d %lld %d %.1f %s %c\n", -1, 1LL << 40, 2, 0.5, "text", 'c');
    printf(" %d\n", (int)fwrite("abcdef", 2, 3, stdout));
    fprintf(stderr, "not in the output\n");
    fflush(stdout);
}

static void scanning(void) {
    int a, b, c, used, count;
    long long wide;
    short narrow;
    float single;
    double real;
    char word[8], set[8], letter;
    count = sscanf(" -12 0x1f 017,abcdefgh", "%d%i %i,%3s%n", &a, &b, &c, word, &used);
    printf("%d: %d %d %d %s %d\n", count, a, b, c, word, used);
    count = sscanf("9000000000 -7 1.5 2e3x", "%lld %hd %f %lf%c", &wide, &narrow, &single, &real, &letter);
    printf("%d: %lld %d %g %g %c\n", count, wide, narrow, single, real, letter);
    count = sscanf("key=a-c; 5%", "%[a-z]=%[^;]; %*d%%", word, set);
    printf("%d: %s %s\n", count, word, set);
    printf("%d %d\n", sscanf("x", "%d", &a), sscanf(" ", "%d", &a));
}

static void reading(void) {
    char text[10];
    int number, count = scanf("%d %9s", &number, text);
    printf("%d: %d %s %d\n", count, number, text, getchar());
    ungetc('>', stdin);
    printf("[%s]\n", fgets(text, sizeof text, stdin));
    fputs(fgets(text, sizeof text, stdin), stdout);
    printf("%d ", feof(stdin));
    printf("%d ", (int)fread(text, 3, 3, stdin));
    printf("%d ", feof(stdin) != 0);
    printf("%d\n", fgets(text, sizeof text, stdin) == NULL);
}

int main(void) {
    writing();
    scanning();
    reading();
    return 0;
}

// expect output: 5 10 ab  |+2.50
// expect output: -9223372036854775808 ffffffffffffffff 4 -3
// expect output: 1 2 3 4 5 6 7 8 9 10.5 11.5
// expect output: -1 1099511627776 2 0.5 text c
// expect output: 30 -1 10995116
// expect output: abcdef 3
// expect output: 4: -12 31 15 abc 17
// expect output: 5: 9000000000 -7 1.5 2000 x
// expect output: 2: key a-c
// expect output: 0 -1
// expect output: 2: 12 apples 10
// expect output: [>a line o]
// expect output: f text
// expect output: 0 1 1 1
