/* The rest of stdlib.h and string.h, and the small headers. */
#include "show.h"

#include <arpa/inet.h>
#include <byteswap.h>
#include <ctype.h>
#include <endian.h>
#include <fenv.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <iso646.h>
#include <libgen.h>
#include <limits.h>
#include <malloc.h>
#include <search.h>
#include <stdlib.h>
#include <sys/param.h>
#include <sysexits.h>

static const volatile size_t most = SIZE_MAX;
static char a[128], b[128];

static void random_numbers(void) {
    static const size_t sizes[] = {7, 8, 31, 32, 64, 128, 256, 300};
    static int states[COUNT(sizes)][75];
    unsigned short own[7] = {1, 2, 3, 0xfff1, 5, 6, 7};
    unsigned seed = 5;
    SHOW(random()), SHOW(rand()), srandom(77), SHOW(rand()), SHOW(random());
    char *first = initstate(1, a, sizeof a);
    EACH(s, sizes) SHOW(initstate(4000000000u, (char *)states[s], sizes[s]) != NULL), SHOW(random()), SHOW(random());
    for (size_t s = 1; s < COUNT(sizes); s++) SHOW(setstate((char *)states[s]) != NULL), SHOW(random()), srandom(9), SHOW(random());
    SHOW(setstate(first) == (char *)states[COUNT(sizes) - 1]), SHOW(random());
    for (int i = 0; i < 8; i++) {
        SHOW_REAL(drand48()), SHOW(lrand48()), SHOW(mrand48()), SHOW(rand_r(&seed));
        SHOW_REAL(erand48(own)), SHOW(nrand48(own)), SHOW(jrand48(own));
        if (i == 1) srand48(-12345678);
        if (i == 3) lcong48(own);
        if (i == 5) SHOW(seed48(own)[2]);
    }
}

static void memory(void) {
    static const size_t alignments[] = {8, 16, 64, 4096, 1 << 16};
    void *block;
    EACH(i, alignments) {
        char *aligned = REAL(aligned_alloc)(alignments[i], 2 * alignments[i]);
        SHOW((size_t)aligned % alignments[i]), SHOW(malloc_usable_size(aligned) >= 2 * alignments[i]);
        memset(aligned, 1, malloc_usable_size(aligned));
        SHOW(REAL(posix_memalign)(&block, alignments[i], 1)), SHOW((size_t)block % alignments[i]);
        free(aligned), free(block);
    }
    SHOW(REAL(posix_memalign)(&block, 24, 1)), SHOW(REAL(posix_memalign)(&block, 2, 1)), SHOW(REAL(posix_memalign)(&block, 0, 1));
    SHOW(REAL(posix_memalign)(&block, 64, most - 99)), SHOW(REAL(aligned_alloc)(64, most - 63) == NULL);
    SHOW((size_t)REAL(memalign)(48, 1) % 64), SHOW((size_t)valloc(1) % 4096), SHOW(malloc_usable_size(NULL));
    SHOW(REAL(reallocarray)(NULL, most / 2, 4) == NULL), SHOW_TEXT(reallocarray(strdup("kept"), 100, 100));
}

static void numbers(void) {
    static const double reals[] = {0, -1.5, 0.001234, 8.9996, 123456.789, 1e15, 1.0 / 0.0};
    static const int digits[] = {-2, 1, 3, 10};
    int point, negative;
    EACH(r, reals) EACH(d, digits) {
        printf("%g %d\n", reals[r], digits[d]);
        if (digits[d] > 0) SHOW_TEXT(ecvt(reals[r], digits[d], &point, &negative)), SHOW(point), SHOW(negative);
        if (digits[d] > 0) SHOW_TEXT(gcvt(reals[r], digits[d], a));
        SHOW_TEXT(fcvt(reals[r], digits[d], &point, &negative)), SHOW(point), SHOW(negative);
    }
    SHOW(strtoimax("-9223372036854775809", NULL, 0)), SHOW(strtoumax("0xfffffffffffffffe", NULL, 0));
    SHOW(strtoq("-12", NULL, 8)), SHOW(strtouq("z", NULL, 36)), SHOW_REAL(strtold("0x1.8p3", NULL));
    SHOW(REAL(imaxabs)(-5)), SHOW(imaxdiv(-7000000000001, 2).quot), SHOW(imaxdiv(-7, 2).rem);
    SHOW(REAL(atoi)(" 12x")), SHOW(REAL(atoll)("-5000000000")), SHOW_REAL(REAL(atof)("1e3")), SHOW(REAL(abs)(-1));
    SHOW(REAL(ffsl)(64)), SHOW(REAL(ffsll)(1LL << 40)), SHOW(REAL(toascii)(0xe9)), SHOW(!REAL(ispunct)('_')), SHOW(REAL(toupper)('a'));
    int_fast16_t fast;
    uint_least8_t least;
    SHOW(sscanf("-3 17", "%" SCNiFAST16 "%" SCNoLEAST8, &fast, &least));
    printf("%" PRIdFAST16 " %" PRIXLEAST8 " %" PRIuFAST64 "\n", fast, least, UINT_FAST64_MAX);
    uint64_t ordered[] = {htobe64(0x0102030405060708), htole64(0x0102030405060708)};
    uint32_t network = htonl(0x01020304);
    show_bytes((char *)ordered, sizeof ordered), show_bytes((char *)&network, 4);
    SHOW(REAL(ntohl)(network)), SHOW(ntohs(REAL(htons)(0x1234))), SHOW(bswap_16(0x1234)), SHOW(be32toh(network));
    SHOW((*(char *)&(int){1} == 1) == (BYTE_ORDER == LITTLE_ENDIAN));
    SHOW(roundup(13, 6) + howmany(13, 6) * 100 + MIN(1, 2) * 1000 + powerof2(64) * 10000), SHOW(compl 5 bitand 7);
    SHOW(PATH_MAX), SHOW(MAXPATHLEN), SHOW(EX_CONFIG), SHOW(ENOTSUP), SHOW(WINT_MAX), SHOW(WCHAR_MIN), SHOW(SIG_ATOMIC_MAX);
    fenv_t saved;
    SHOW(feholdexcept(&saved)), SHOW(fetestexcept(FE_ALL_EXCEPT)), SHOW(feclearexcept(FE_ALL_EXCEPT)), SHOW(feupdateenv(&saved));
    SHOW(fesetenv(FE_DFL_ENV)), SHOW(fesetround(FE_TONEAREST)), SHOW(fesetround(77) != 0), SHOW(fegetround() == FE_TONEAREST);
}

#define OFFSET(found) (offset_in_a(found))
static int offset_in_a(const void *found) { return found ? (int)((const char *)found - a) : -1; }

static void strings(void) {
    static const char *const pieces[] = {"0", "0", "1", "9", "a", "A", ".", "/", "/"};
    for (int n = -1; n < 136; n++) SHOW_TEXT(strerror(n)), errno = n, printf("%m\n");
    for (int n = -1; n < 66; n++) SHOW_TEXT(strsignal(n));
    SHOW_TEXT(strerror_r(ENOENT, a, 5)), SHOW_TEXT(strerror_r(999, a, 5));
    for (int i = 0; i < 300 * SCALE; i++) {
        char copy[32] = "################", *rest = copy;
        printf("%s ", JOINED(a, pieces, 6));
        printf("%s\t", JOINED(b, pieces, 3));
        printf("%d %d %d ", SIGN(strverscmp(a, b)), SIGN(strcoll(a, b)), OFFSET(REAL(strcasestr)(a, b)));
        printf("%d %d ", OFFSET(memmem(a, strlen(a), b, strlen(b))), OFFSET(strchrnul(a, *b)));
        printf("%d %d %d ", OFFSET(rawmemchr(a, 0)), OFFSET(REAL(index)(a, *b)), OFFSET(REAL(rindex)(a, *b)));
        printf("%d ", (int)(REAL(stpncpy)(copy, a, 4) - copy)), show_bytes(copy, 6);
        printf(" %d ", REAL(memccpy)(copy, a, *b, strlen(a)) != NULL), show_bytes(copy, 8);
        printf(" %d ", (int)strxfrm(copy, b, 4)), *(char *)REAL(mempcpy)(copy + strlen(b), a, 1) = '!', show_bytes(copy, 5);
        printf(" %s", basename(strcpy(copy, a))), printf(" %s ", dirname(strcpy(copy, a)));
        strcpy(copy, a);
        for (char *token; (token = strsep(&rest, b));) printf("[%s]", token);
        strcat(strcpy(copy, b), a), strcat(b, JOINED(a, pieces, 3));
        printf(" %d\n", SIGN(strverscmp(b, copy)));
    }
    explicit_bzero(strcpy(a, "secret"), 3), show_bytes(a, 6);
    SHOW_TEXT(strdupa("on the stack")), SHOW_TEXT(strndupa("on the stack", 2));
    char *rest = strcpy(a, "ro,size=4,,other=1,size"), *value;
    while (*rest) SHOW(getsubopt(&rest, (char *[]){"ro", "size", NULL}, &value)), SHOW_TEXT(value);
}

static void patterns(void) {
    static const char *const parts[] = {"*", "*", "*", "?", "?", "a", "a", "B", ".", "/", "\\a", "\\*", "[ab]", "[!a]", "[]-b]",
                                        "[a-]", "[./]", "[[:upper:]]", "[^[:alpha:].]", "[\\]]", "[[.a.]-c]", "[[:no:]]"};
    static const char *const letters[] = {"a", "a", "a", "b", "B", ".", "/", "]", "*", "-"};
    for (int i = 0; i < 1000 * SCALE; i++) {
        int flags = (int)below(32);
        JOINED(a, parts, 3), JOINED(b, letters, 3);
        printf("fnmatch %s %s %d\t%d\n", a, b, flags, fnmatch(a, b, flags));
    }
    SHOW(fnmatch("[a", "[a", 0)), SHOW(fnmatch("a\\", "a\\", 0)), SHOW(fnmatch("a\\", "a\\", FNM_NOESCAPE));
    SHOW(fnmatch("*a*a*a*a*a*a*a*a*a*a*b", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa", 0));
}

static void addresses(void) {
    static const char *const dotted[] = {"1.", "0.", "255.", "192.", "010.", "0x1f.", "256", "7", "0", "65536", ".", " x"};
    static const char *const groups[] = {"0:", "0:", "0:0:", "1:2:3:", "ffff:", "::", "::", ":", "aB", "0", "12345", "1.2.3.4"};
    for (int i = 0; i < 300 * SCALE; i++) {
        int family = i % 2 ? AF_INET : AF_INET6;
        unsigned char bytes[16];
        struct in_addr old = {0};
        printf("%s\t", family == AF_INET ? JOINED(a, dotted, 4) : JOINED(a, groups, 5));
        printf("%s ", inet_pton(family, a, bytes) ? inet_ntop(family, bytes, b, sizeof b) : "refused");
        printf("%d %x ", inet_aton(a, &old), ntohl(inet_addr(a))), puts(inet_ntoa(old));
    }
    SHOW(inet_pton(AF_UNIX, "", a)), SHOW(inet_pton(AF_INET, "1.20.0.255", a)), SHOW(inet_ntop(AF_INET, a, b, 10) == NULL);
    SHOW_TEXT(inet_ntop(AF_INET, a, b, 11)), SHOW(inet_pton(AF_INET6, "1:0:0:2:0:0:3:4", a)), SHOW_TEXT(inet_ntop(AF_INET6, a, b, 40));
}

static int by_value(const void *x, const void *y) { return *(const int *)x - *(const int *)y; }
static int by_remainder(const void *x, const void *y, void *by) { return *(const int *)x % *(int *)by - *(const int *)y % *(int *)by; }
static void count_freed(void *key) { (void)key, a[0]++; }

static void visit(const void *node, VISIT when, int depth) {
    if (when == postorder || when == leaf) printf("%d%s ", **(int *const *)node, depth > 12 ? " is too deep" : "");
}

static void collections(void) {
    static int keys[100], found[100];
    size_t count = 0;
    void *root = NULL;
    EACH(i, keys) keys[i] = (int)i, tsearch(&keys[i], &root, by_value);
    twalk(root, visit);
    for (int i = 0; i < 300; i++) {
        int *key = &keys[below(COUNT(keys))];
        printf("%d", below(2) ? tdelete(key, &root, by_value) != NULL : *(int **)tsearch(key, &root, by_value) == key);
        printf("%d", tfind(&keys[below(COUNT(keys))], &root, by_value) != NULL);
        printf("%d ", (int)((int *)lsearch(key, found, &count, sizeof *key, by_value) - found));
    }
    twalk(root, visit), a[0] = 0, tdestroy(root, count_freed), SHOW(a[0]);
    SHOW(lfind(&(int){-1}, found, &count, sizeof *found, by_value) == NULL);
    qsort_r(found, count, sizeof *found, by_remainder, &(int){7});
    EACH(i, found) printf("%d ", found[i]);
    SHOW(hcreate(5)), SHOW(hsearch((ENTRY){"a", "first"}, FIND) == NULL), SHOW(hsearch((ENTRY){"b", NULL}, ENTER) != NULL);
    SHOW_TEXT(hsearch((ENTRY){"a", "first"}, ENTER)->data), SHOW_TEXT(hsearch((ENTRY){"a", "second"}, ENTER)->data);
    hdestroy(), SHOW(hcreate(5)), SHOW(hsearch((ENTRY){"a", NULL}, FIND) == NULL);
    struct item { struct item *next, *previous; } list[3];
    insque(list, NULL), insque(list + 1, list), insque(list + 2, list);
    SHOW(list[1].previous - list), remque(list + 2), SHOW(list[0].next - list), SHOW(list[1].previous - list);
}

static void older(void) { puts("older"), fflush(stdout); }
static void newer(void) { puts("newer"); }
static void never(void) { puts("quick_exit called a handler of exit"); }

int main(void) {
    random_numbers();
    memory();
    numbers();
    strings();
    patterns();
    addresses();
    collections();
    atexit(never), at_quick_exit(older), at_quick_exit(newer);
    quick_exit(0);
}
