/* Prints the layout of types that are declared in awkward ways. Each platform's gcc must agree. */
#include <stdalign.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define SHOW(e) printf("%s = %d\n", #e, (int)(e))
#define TYPE(...) printf("%s: %d %d\n", #__VA_ARGS__, (int)sizeof(__VA_ARGS__), (int)_Alignof(__VA_ARGS__))
#define AFTER_CHAR(...) do { \
        struct probe { char c; __VA_ARGS__; }; \
        printf("%s: at %d of %d %d\n", #__VA_ARGS__, (int)offsetof(struct probe, m), \
               (int)sizeof(struct probe), (int)alignof(struct probe)); \
    } while (0)
#define RECORD(...) do { \
        typedef __VA_ARGS__ probe; \
        printf("%s: %d %d\n", #__VA_ARGS__, (int)sizeof(probe), (int)alignof(probe)); \
    } while (0)

enum colour { RED, GREEN };
enum __attribute__((packed)) small { TINY };
__extension__ enum wide { WIDE = 1LL << 40 };
enum { HALF = 16 };
typedef enum { OFF, ON } state;
typedef double real, *real_pointer, pair[2];
typedef int (*callback)(char *, double);
typedef int roomy __attribute__((aligned(16)));
typedef long long cramped __attribute__((aligned(1)));
typedef int byte __attribute__((mode(QI)));
typedef struct { char text[3]; } letters;
typedef struct { _Alignas(8) char c; } spaced;
typedef __typeof__(1.0) inferred;
#pragma pack(push, 1)
struct tight { char c; double d; int whole : 16; };
struct tight_bits { int whole : 16; char c; };
#pragma pack(4)
struct loose { char c; double d; };
#pragma pack(pop)
struct flexible { char c; double rest[]; };
struct mixed { short s; void *p; long long n; char c; double d; };

static struct mixed table[] = {{1, &table[1], -2, 'a', 0.5}, {.d = 2.5, .n = 1LL << 40}};

__attribute__((noinline)) static struct mixed bumped(struct mixed m) {
    m.n++;
    m.d *= 2;
    return m;
}

struct one_real { double d; };

__attribute__((noinline)) static void through_list(int count, ...) {
    va_list list;
    va_start(list, count);
    while (count--) {
        int i = va_arg(list, int);
        struct one_real r = va_arg(list, struct one_real);
        long long n = va_arg(list, long long);
        struct mixed m = va_arg(list, struct mixed);
        printf("%d %g %lld %lld %g\n", i, r.d, n, m.n, va_arg(list, double) + m.d);
    }
    va_end(list);
}

static void shadowed(void) {
    typedef char real;
    AFTER_CHAR(real m);
}

int main(void) {
    TYPE(char); TYPE(bool); TYPE(short); TYPE(unsigned); TYPE(long); TYPE(long long);
    TYPE(float); TYPE(double); TYPE(void *); TYPE(char *[3]); TYPE(int (*)(void)); TYPE(double[2]);
    TYPE(enum colour); TYPE(enum small); TYPE(enum wide); TYPE(state); TYPE(const real);
    TYPE(size_t); TYPE(ptrdiff_t); TYPE(wchar_t); TYPE(intptr_t); TYPE(intmax_t); TYPE(uint64_t);
    TYPE(int_fast8_t); TYPE(int_fast16_t); TYPE(uint_fast32_t); TYPE(int_fast64_t);
    TYPE(int_least16_t); TYPE(lldiv_t); TYPE(roomy); TYPE(spaced); TYPE(double _Complex);
    TYPE(struct tight); TYPE(struct tight_bits); TYPE(struct loose); TYPE(struct flexible);
    SHOW(INT_FAST16_MAX == INTPTR_MAX);
    SHOW(__alignof__(double));
    SHOW(__alignof__(table[0].d));
    SHOW(__alignof__(*(long *)0));
    SHOW(__BIGGEST_ALIGNMENT__);

    AFTER_CHAR(char *m);
    AFTER_CHAR(char n, *m, o);
    AFTER_CHAR(char *n, o, m);
    AFTER_CHAR(char (*m)[3]);
    AFTER_CHAR(char m[2 * 3]);
    AFTER_CHAR(void (*const m[2])(int, char *));
    AFTER_CHAR(long unsigned volatile long m);
    AFTER_CHAR(real m);
    AFTER_CHAR(real_pointer m);
    AFTER_CHAR(pair m);
    AFTER_CHAR(callback m);
    AFTER_CHAR(roomy m);
    AFTER_CHAR(roomy *m);
    AFTER_CHAR(cramped m);
    AFTER_CHAR(byte m);
    AFTER_CHAR(letters m);
    AFTER_CHAR(spaced m[2]);
    AFTER_CHAR(inferred m);
    AFTER_CHAR(state m);
    AFTER_CHAR(enum small m);
    AFTER_CHAR(enum wide m);
    AFTER_CHAR(enum { FIRST } m);
    AFTER_CHAR(enum inner { SECOND } m);
    AFTER_CHAR(__typeof__(table[0].n) m);
    AFTER_CHAR(__typeof__(spaced) m);
    AFTER_CHAR(struct probe *m);
    AFTER_CHAR(struct { char n; double m; });
    AFTER_CHAR(union { char n; long long m; });
    AFTER_CHAR(struct {} m);
    AFTER_CHAR(double m[0]);
    AFTER_CHAR(alignas(8) int m);
    AFTER_CHAR(alignas(0) int m);
    AFTER_CHAR(alignas(double) char m);
    AFTER_CHAR(alignas(double) double m);
    AFTER_CHAR(alignas(alignof(long long)) long long m);
    AFTER_CHAR(int m __attribute__((aligned(1))));
    AFTER_CHAR(char m __attribute__((__aligned__)));
    AFTER_CHAR(double m __attribute__((packed)));
    AFTER_CHAR(__attribute__((packed)) double m);
    AFTER_CHAR(struct __attribute__((packed)) { char n; double d; } m);
    AFTER_CHAR(struct { char n; double d; } __attribute__((packed)) m);
    AFTER_CHAR(int : 0; char m);
    AFTER_CHAR(long long : 0; char m);
    AFTER_CHAR(_Static_assert(sizeof(int) == 4, "; } \" {"); int m);
    shadowed();
    AFTER_CHAR(real m[2]);

    RECORD(struct {});
    RECORD(struct { int a : 3; });
    RECORD(struct { unsigned a : HALF; char c; });
    RECORD(struct { char c; int a : 16; });
    RECORD(struct { int a : 8, b : 8, c : 16; char d; });
    RECORD(struct { char a : 7, b : 7, c : 2; });
    RECORD(struct { int i; uint64_t a : 40, b : 40; });
    RECORD(struct { struct named { char c[2]; } n; int a : 16; char d; });
    RECORD(struct { enum { THIRD } e : 8; int a : 8, b : 16; char d; });
    RECORD(union { int a : 16; char c[3]; });
    RECORD(struct __attribute__((packed)) { char c; int : 0; char d; });

    struct mixed m = bumped(table[0]);
    printf("%d %d %lld %c %g\n", m.s, m.p == &table[1], m.n, m.c, m.d);
    struct one_real r = {1.5};
    through_list(2, 1, r, 1LL << 33, table[0], 0.25, 2, r, -3LL, table[1], 0.75);
    return 0;
}
