/* Calls the C library with ordinary and awkward arguments, and prints a line for each call:
 * the function, the arguments and the outcome, between tabs. */
#define _GNU_SOURCE
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define EACH(index, array) for (size_t index = 0; index < COUNT(array); index++)
#define ERRNO (*(volatile int *)&errno)
#define SIGN(number) (((number) > 0) - ((number) < 0))
/* A call through this is never worked out by the compiler. */
#define REAL(function) ((__typeof__(function) *volatile){function})
#define SHOW(call) (ERRNO = 0, shown = (long)(call), printf("\n%s\t\t%ld errno %d\n", #call, shown, ERRNO))

static const volatile size_t most = SIZE_MAX;
static long shown;
static char out[2048];

static void bytes(const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) printf(text[i] < 32 || text[i] > 126 ? "<%02x>" : "%c", text[i] & 255);
}

static void begin(const char *function, const char *first, const char *second) {
    printf("%s\t", function);
    bytes(first, strlen(first));
    putchar('|');
    bytes(second, strlen(second));
    putchar('\t');
    ERRNO = 0;
}

static unsigned long long bits(double number) {
    unsigned long long word;
    memcpy(&word, &number, sizeof word);
    return word;
}

static void formatted(const char *format, ...) {
    va_list list;
    int length;
    va_start(list, format);
    begin("vsnprintf", format, "");
    length = vsnprintf(out, sizeof out, format, list);
    va_end(list);
    printf("%d %d ", length, ERRNO);
    bytes(out, length < 0 ? 0 : (size_t)length);
    putchar('\n');
}

static void formats(void) {
    static const char *const flags[] = {"", "-", "+", " ", "#", "0", "-0", "+0", " +", "#0", "#-+", "'"};
    static const char *const sizes[] = {"", "1", "12", ".", ".0", ".3", ".5", "12.7", ".20"};
    static const double reals[] = {0, -0.0, 0.5, 1.5, -2.5, 9.9996, 1e-5, 123456789, 1e22, 0x1.ffffp0, 5e-324, INFINITY, NAN};
    static const int integers[] = {0, 1, -1, 300, INT_MIN};
    static const char *const lengths[] = {"hh", "h", "l", "ll", "j", "z", "t", "L", "q"};
    char format[32];
    signed char small = 0;
    long count = 0;
    EACH(f, flags) EACH(s, sizes) for (const char *letter = "diuoxXbBfFeEgGaAcsp%"; *letter; letter++) {
        if ((f + s + (size_t)*letter) % 2 && strchr("iXBFEGA", *letter)) continue;
        sprintf(format, "[%%%s%s%c]", flags[f], sizes[s], *letter);
        if (strchr("diuoxXbB", *letter)) EACH(i, integers) formatted(format, integers[i]);
        else if (strchr("fFeEgGaA", *letter)) EACH(i, reals) formatted(format, reals[i]);
        else if (*letter == 's') formatted(format, "abcdef"), formatted(format, ""), formatted(format, NULL);
        else if (*letter == 'p') formatted(format, NULL), formatted(format, (void *)0x1234);
        else formatted(format, 0), formatted(format, 0x141);
    }
    EACH(l, lengths) for (const char *letter = "dux"; *letter; letter++) {
        sprintf(format, "%%%s%c", lengths[l], *letter);
        if (l < 2) formatted(format, 0x18081);
        else formatted(format, LLONG_MIN + 5);
    }
    formatted("%*d|%-*d|%.*d|%*.*f", -4, 1, 3, 2, -1, 0, 7, 2, 1.0);
    formatted("%ls|%5.2ls|%-3lc|%ls|%S|%C", L"wide", L"wide", 'w', NULL, L"s", 'c');
    formatted("%ls", L"\xe9");
    formatted("%lc", 0x20ac);
    formatted("%2$s %1$d %2$.1s %3$*1$.1f", 5, "two", 1.25);
    formatted("ab%hhncd%ln", &small, &count);
    formatted("%d %ld %lf %.1000g %a %.0a", small, count, 1.0, 0.1, 0x1.8p-1030, 0x1.8p0);
    EACH(i, integers) {
        memset(out, '#', 8);
        begin("snprintf", "", "");
        printf("%d ", REAL(snprintf)(out, i, "%d", 123));
        bytes(out, 6);
        putchar('\n');
    }
}

static const char *const numbers[] = {
    "", " ", "-", "+", "+-1", "0", "-0", "12x", " \t\n\v\f\r12", "\x1c" "12", "\xa0" "1", "\xb2", "- 1", "010", "09", "0x", "0xg", "0X1f", "-0x1F",
    "0b11", "zz", "2147483648", "-2147483649", "4294967296", "9223372036854775807", "9223372036854775808",
    "-9223372036854775808", "-9223372036854775809", "18446744073709551615", "18446744073709551616", "-18446744073709551616",
    "99999999999999999999999", ".", "-.", ".5", "5.", "1.5.2", "1e", "1e+", "1e+2x", "e1", ".e1", "1d", "1f", "1e400", "-1e400", "1e-400",
    "1e39", "1e-39", "1e-46", "4.9e-324", "2.2250738585072011e-308", "2.2250738585072014e-308", "0e999999999999", "1e99999999999",
    "0x1p-1074", "0x1p-1075", "0x1.8p-1074", "0x1p-149", "0x1p1024", "0x.8", "0x.", "0x.p1", "0x1p", "0x1p+", "0x1.fffffffffffff8p0",
    "1.00000005960464477539062501", "9007199254740993", "2e23", "i", "in", "inf", "-INF", "infin", "Infinity!", "n", "nan", "-nan",
    "nan(", "nan()", "nan(1)", "NAN(0x7b)", "nan(a_b)", "nan(1 )", "1,5", "(nil)"};

static void conversions(void) {
    static const int bases[] = {0, 2, 8, 10, 16, 36, 1, 37, -1};
#define CONVERT(function, ...) do { \
        char *end = NULL; unsigned long long value; int error; \
        begin(#function, text, out); value = (unsigned long long)(__VA_ARGS__); error = ERRNO; \
        printf("%llx used %d errno %d\n", value, end ? (int)(end - text) : -1, error); \
    } while (0)
    EACH(n, numbers) {
        const char *text = numbers[n];
        EACH(b, bases) {
            sprintf(out, "%d", bases[b]);
            CONVERT(strtol, strtol(text, &end, bases[b]));
            CONVERT(strtoul, strtoul(text, &end, bases[b]));
        }
        out[0] = 0;
        CONVERT(strtoll, strtoll(text, &end, 0));
        CONVERT(strtoull, strtoull(text, &end, 0));
        CONVERT(strtod, bits(strtod(text, &end)));
        CONVERT(strtof, bits(strtof(text, &end)));
        CONVERT(atol, REAL(atol)(text));
        CONVERT(atoi, REAL(atoi)(text));
        CONVERT(atoll, REAL(atoll)(text));
        CONVERT(atof, bits(REAL(atof)(text)));
    }
}

static void scanned(const char *text, const char *format) {
    union { char bytes[64]; long long aligned; } first, second;
    memset(&first, '#', sizeof first);
    memset(&second, '#', sizeof second);
    begin("sscanf", text, format);
    printf("%d ", REAL(sscanf)(text, format, &first, &second));
    bytes(first.bytes, 12);
    bytes(second.bytes, 4);
    putchar('\n');
}

static void scans(void) {
    static const char *const numeric[] = {"%d%n", "%i%n", "%u%n", "%lo%n", "%lx%n", "%hhd%n", "%Ld%n", "%2i%n", "%1x%n", "%p%n", "%f%n", "%lf%n", "%4lg%n", "%*d%d"};
    static const char *const texts[] = {"", " ", "a", "ab cd", "  ab", "%5", "a]-^b", "1 2", "1", "1,2", "z-a"};
    static const char *const others[] = {"", " ", "a", "a%n", "%n", "%s%n", "%1s%c", "%c%n", "%3c%n", " %c", "%*s%s", "%*c%*c%c", "%%%d", "%d%%", "%d,%d",
                                         "%d %d", "%[a-c]%n", "%[^ ]%n", "%[]a]%n", "%[^]]%n", "%[a-]%n", "%[z-a]%n", "%2[^,]%n", "%0s%n", "%ls%n", "%lc%n", "%2$d %1$d"};
    EACH(n, numbers) EACH(f, numeric) scanned(numbers[n], numeric[f]);
    EACH(t, texts) EACH(f, others) scanned(texts[t], others[f]);
}

static void strings(void) {
    static const char *const texts[] = {"", "a", "ab", "AB", "abab", "b,a,,c", "\xe9", "_"};
    static const size_t limits[] = {0, 1, 3, 7};
    static const int characters[] = {0, 'a', 'b' + 256, -23};
#define AT(function, base, ...) (found = REAL(function)(__VA_ARGS__), printf(#function " %d ", found ? (int)(found - (base)) : -1))
#define IS(function, ...) (shown = (long)REAL(function)(__VA_ARGS__), printf(#function " %ld ", shown))
#define ORDER(function, ...) (shown = REAL(function)(__VA_ARGS__), printf(#function " %d ", SIGN(shown)))
#define WROTE(function, ...) (memset(out, '#', 20), strcpy(out, a), AT(function, out, __VA_ARGS__), bytes(out, 16))
    EACH(i, texts) EACH(j, texts) {
        char a[8] = "", b[8] = "", *found, *rest;
        strcpy(a, texts[i]);
        strcpy(b, texts[j]);
        begin("strings", a, b);
        IS(strlen, a), IS(strspn, a, b), IS(strcspn, a, b), AT(strstr, a, a, b), AT(strpbrk, a, a, b);
        ORDER(strcmp, a, b), ORDER(strcoll, a, b), ORDER(strcasecmp, a, b), ORDER(strncmp, a, b, most);
        WROTE(strcpy, out, b), WROTE(stpcpy, out, b), WROTE(strcat, out, b), WROTE(strtok, out, b), WROTE(strtok_r, out, b, &rest);
        AT(strtok_r, out, NULL, b, &rest);
        EACH(l, limits) {
            size_t n = limits[l];
            IS(strnlen, a, n), ORDER(strncmp, a, b, n), ORDER(strncasecmp, a, b, n), ORDER(memcmp, a, b, n);
            printf("%d ", REAL(bcmp)(a, b, n) != 0);
            WROTE(strncpy, out, b, n), WROTE(strncat, out, b, n), WROTE(memcpy, out, b, n), WROTE(memmove, out + 1, out, n);
            WROTE(memset, out, characters[l], n);
            AT(strchr, a, a, characters[l]), AT(strrchr, a, a, characters[l]);
            AT(memchr, a, a, characters[j % 4], n), AT(memrchr, a, a, characters[j % 4], n);
            found = l ? REAL(strndup)(a, n) : REAL(strdup)(a);
            bytes(found, strlen(found));
            free(found);
        }
        putchar('\n');
    }
    for (int c = EOF; c < 256; c++) {
        printf("ctype\t%d\t%d%d%d%d%d%d%d%d%d%d%d%d%d %d %d\n", c, !isalnum(c), !isalpha(c), !isascii(c), !isblank(c), !iscntrl(c), !isdigit(c),
               !isgraph(c), !islower(c), !isprint(c), !ispunct(c), !isspace(c), !isupper(c), !isxdigit(c), tolower(c), toupper(c));
    }
}

static int by_tens(const void *a, const void *b) { return *(const int *)a / 10 - *(const int *)b / 10; }
static void at_the_end(void) { puts("atexit\t\tcalled"); }

static int listed(int which, const char *format, ...) {
    va_list list;
    int length;
    va_start(list, format);
    length = which == 0 ? vprintf(format, list) : which == 1 ? vfprintf(stdout, format, list) : vsprintf(out, format, list);
    va_end(list);
    return length;
}

static void the_rest(void) {
    static const unsigned seeds[] = {0, 1, 42, 0x7fffffff, 0x80000000, UINT_MAX};
    int items[40], key = 55;
    struct timespec now;
    void *block = malloc(8);
    SHOW(rand());
    EACH(s, seeds) srand(seeds[s]), SHOW(rand());
    EACH(i, items) items[i] = rand() % 100;
    qsort(items, COUNT(items), sizeof *items, by_tens);
    EACH(i, items) SHOW(items[i]);
    SHOW((int *)bsearch(&key, items, COUNT(items), sizeof *items, by_tens) - items);
    SHOW(REAL(malloc)(most - 4096) == NULL), SHOW(REAL(malloc)(0) == NULL);
    SHOW(REAL(calloc)(most / 2, 4) == NULL), SHOW(REAL(calloc)(0, most) == NULL), SHOW(REAL(calloc)(most, 0) == NULL);
    SHOW(REAL(realloc)(block, most - 4096) == NULL), SHOW(REAL(realloc)(block, 0) == NULL), SHOW(REAL(realloc)(NULL, 0) == NULL);
    SHOW(div(-7, 2).rem + ldiv(7, -2).quot + lldiv(7, 2).rem + abs(-1) + labs(-2) + llabs(-3) + ffs(8));
    SHOW(clock() >= 0), SHOW(time(NULL) >= 0), SHOW(clock_gettime(CLOCK_MONOTONIC, &now)), SHOW(clock_gettime(99, &now));
    SHOW(REAL(puts)("")), SHOW(REAL(puts)("abc")), SHOW(REAL(fputs)("", stdout)), SHOW(REAL(fputs)("abc", stdout));
    SHOW(REAL(putchar)(0x141)), SHOW(REAL(fputc)(0x141, stdout)), SHOW(REAL(putc)('b', stdout)), SHOW(fflush(NULL));
    SHOW(REAL(fwrite)("abcd", 2, 2, stdout)), SHOW(REAL(fwrite)("", 0, 2, stdout)), SHOW(REAL(fwrite)("", 2, 0, stdout));
    SHOW(REAL(fprintf)(stdout, "%d", 10)), SHOW(listed(0, "%d", 1)), SHOW(listed(1, "%d", 22)), SHOW(listed(2, "%d", 333));
    SHOW(REAL(snprintf)(NULL, 0, "%d", 1234));
    SHOW(getchar()), SHOW(feof(stdin)), SHOW(ungetc(EOF, stdin)), SHOW(ungetc(0x1e9, stdin)), SHOW(feof(stdin)), SHOW(getc(stdin));
    SHOW(scanf("%d", &key)), SHOW(ungetc('-', stdin)), SHOW(scanf("%d", &key)), SHOW(fgetc(stdin));
    SHOW(ungetc('x', stdin)), SHOW(fscanf(stdin, "%d", &key)), SHOW(fgetc(stdin));
    SHOW(ungetc('7', stdin)), SHOW(fscanf(stdin, "%d", &key)), SHOW(feof(stdin));
    SHOW(ungetc('x', stdin)), SHOW(REAL(fgets)(out, 1, stdin) == out), SHOW(REAL(fgets)(out, 0, stdin) == out);
    SHOW(fgets(out, 9, stdin) == out), SHOW(fgets(out, 9, stdin) == out), SHOW(out[0]);
    SHOW(ungetc('x', stdin)), SHOW(fread(out, 0, 1, stdin)), SHOW(fread(out, 2, 1, stdin)), SHOW(feof(stdin));
    clearerr(stdin);
    SHOW(feof(stdin)), SHOW(ferror(stdin)), SHOW(fputc('x', stdin)), SHOW(ferror(stdin)), SHOW(REAL(fputs)("x", stdin));
    SHOW(REAL(fwrite)("x", 1, 1, stdin)), SHOW(fgetc(stderr)), SHOW(ferror(stderr)), SHOW(atexit(at_the_end));
}

int main(void) {
    formats();
    conversions();
    scans();
    strings();
    the_rest();
    exit(0);
}
