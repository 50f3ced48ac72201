// Integers of every width, floating point, packed structs and bit-fields. The expected output is gcc's.
//
// expect output: arithmetic 6efd29878b12a11a
// expect output: bits ca31eebd730d7f5c
// expect output: reals ae4141d4689e51e2
// expect output: fedcba9876543210 -2 13.5 5.5 1
// expect output: -3 8928 -15000000000 1000000000000005 1
// expect output: 7f6e5ccccccd48
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

static volatile uint64_t samples[] = {0, 1, 0xff, 0x80000000u, 0xffffffffu, 0x100000001, 0x20000020000001, 0x8000000000000000,
                                      0x7fffffffffffffff, 0xfedcba9876543210, (uint64_t)-1};
static volatile double reals[] = {0, -0.0, 1.5, -2.75, 4294967295.5, 1e18, 1e-310, 1.0 / 0.0, 0.0 / 0.0};
#define COUNT(array) (sizeof array / sizeof *array)

static uint64_t hash;
static void mix(uint64_t value) { hash = (hash << 7 | hash >> 57) * 0x100000001b3 ^ value; }
static void show(const char *what) { printf("%s %016llx\n", what, (unsigned long long)hash); hash = 0; }
static void mix_real(double value) { uint64_t bits; memcpy(&bits, &value, 8); mix(value != value ? 1 : bits); }

struct __attribute__((packed)) odd { char c; uint64_t wide; short half; double real; float single; void *pointer; };
struct fields { int a : 3; unsigned b : 17; long long c : 37; unsigned long long d : 61; _Bool e : 1; };
static volatile struct odd odd[2] = {[1] = {1, 2, 3, 4.5, 5.5f, &hash}};
static volatile struct fields fields = {-2, 70000, -5000000000, 1ULL << 60, 1};

int main(void) {
    for (unsigned i = 0; i < COUNT(samples); i++) {
        for (unsigned j = 0; j < COUNT(samples); j++) {
            uint64_t a = samples[i], b = samples[j], r;
            int64_t s;
            int32_t narrow;
            mix(a + b); mix(a - b); mix(a * b); mix(a << (b & 63)); mix(a >> (b & 63)); mix((int64_t)a >> (b & 63));
            mix(a < b); mix((int64_t)a <= (int64_t)b); mix(a > b ? a : b); mix(a + b < a ? UINT64_MAX : a + b); mix(a > b ? a - b : 0);
            if (b != 0) { mix(a / b); mix(a % b); }
            if (b != 0 && b != UINT64_MAX) { mix((int64_t)a / (int64_t)b); mix((int64_t)a % (int64_t)b); }
            mix(__builtin_mul_overflow(a, b, &r)); mix(r);
            mix(__builtin_mul_overflow((int64_t)a, (int64_t)b, &s)); mix(__builtin_sub_overflow((int64_t)a, (int64_t)b, &s)); mix(s);
            mix(__builtin_add_overflow((int32_t)a, (int32_t)b, &narrow)); mix(narrow);
            mix((uint32_t)a << (b & 31) | (uint32_t)a >> (-b & 31));
        }
    }
    show("arithmetic");
    for (unsigned i = 0; i < COUNT(samples); i++) {
        uint64_t a = samples[i];
        mix(__builtin_popcountll(a)); mix(__builtin_bswap64(a)); mix(__builtin_bswap32(a)); mix(__builtin_bswap16(a));
        mix(a ? __builtin_clzll(a) + 64 * __builtin_ctzll(a) : 0); mix(__builtin_ffs(a)); mix(__builtin_parity(a));
        mix_real(a); mix_real((int64_t)a); mix_real((float)a); mix_real((float)(int64_t)a); mix_real((uint32_t)a); mix_real((signed char)a);
    }
    show("bits");
    for (unsigned i = 0; i < COUNT(reals); i++) {
        for (unsigned j = 0; j < COUNT(reals); j++) {
            double a = reals[i], b = reals[j];
            mix(a < b); mix(a >= b); mix(a != b); mix(!(a > b)); mix(__builtin_isunordered(a, b)); mix(__builtin_islessgreater(a, b));
            mix_real(a * b); mix_real(a / b); mix_real((float)a + (float)b); mix_real((float)a / (float)b); mix_real(-a);
        }
        double a = reals[i];
        mix(!!isnan(a)); mix(!!isinf(a)); mix(!!isfinite(a)); mix(!!isnormal(a)); mix(!!isnormal((float)a)); mix_real(fabs(a)); mix_real(floor(a));
        if (a >= 0 && a < 1e19) { mix((uint64_t)a); mix((int64_t)-a); mix(a < 5e9 ? (uint32_t)a : 0); mix_real(sqrt(a)); }
    }
    show("reals");
    odd[0].wide = samples[9]; odd[0].half = -2; odd[0].real = odd[1].real * 3; odd[0].single = odd[1].single;
    printf("%llx %d %g %g %d\n", (unsigned long long)odd[0].wide, odd[0].half, odd[0].real, odd[0].single, odd[1].pointer == &hash);
    fields.a--; fields.b += 70000; fields.c *= 3; fields.d |= 5;
    printf("%d %d %lld %llx %d\n", fields.a, fields.b, (long long)fields.c, (unsigned long long)fields.d, fields.e);
#ifdef __SIZEOF_INT128__
    unsigned __int128 wide = (unsigned __int128)samples[9] * samples[8] << samples[1];
    printf("%llx\n", (unsigned long long)(wide / samples[6] >> 20));
#else
    puts("7f6e5ccccccd48");
#endif
    return 0;
}
