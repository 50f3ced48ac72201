/* The linear congruential generators: POSIX's of 48 bits, and rand_r with glibc's sequence.
 *
 * Defines: drand48 lrand48 mrand48 erand48 nrand48 jrand48 srand48 seed48 lcong48 rand_r */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define USUAL_MULTIPLIER 0x5deece66dULL
#define USUAL_ADDEND 11

static unsigned short shared[3];
static uint64_t multiplier = USUAL_MULTIPLIER;
static unsigned short addend = USUAL_ADDEND;

static uint64_t joined(const unsigned short parts[3]) {
    return (uint64_t)parts[2] << 32 | (uint64_t)parts[1] << 16 | parts[0];
}

static uint64_t next(unsigned short state[3]) {
    uint64_t value = joined(state) * multiplier + addend;
    for (int i = 0; i < 3; i++) state[i] = (unsigned short)(value >> 16 * i);
    return joined(state);
}

static void restart(const unsigned short seed[3], uint64_t new_multiplier, unsigned short new_addend) {
    memcpy(shared, seed, sizeof shared);
    multiplier = new_multiplier;
    addend = new_addend;
}

double drand48(void) { return (double)next(shared) * 0x1p-48; }
long lrand48(void) { return (long)(next(shared) >> 17); }
long mrand48(void) { return (int32_t)(next(shared) >> 16); }
double erand48(unsigned short state[3]) { return (double)next(state) * 0x1p-48; }
long nrand48(unsigned short state[3]) { return (long)(next(state) >> 17); }
long jrand48(unsigned short state[3]) { return (int32_t)(next(state) >> 16); }

void srand48(long seed) {
    restart((unsigned short[]){0x330e, (unsigned short)seed, (unsigned short)(seed >> 16)}, USUAL_MULTIPLIER, USUAL_ADDEND);
}

unsigned short *seed48(unsigned short seed[3]) {
    static unsigned short previous[3];
    /* The seed may be what the last call returned. */
    unsigned short given[3] = {seed[0], seed[1], seed[2]};
    memcpy(previous, shared, sizeof shared);
    restart(given, USUAL_MULTIPLIER, USUAL_ADDEND);
    return previous;
}

void lcong48(unsigned short parameters[7]) { restart(parameters, joined(parameters + 3), parameters[6]); }

/* Three steps give 11, 10 and 10 bits. */
int rand_r(unsigned *seed) {
    int result = 0;
    for (int step = 0; step < 3; step++) {
        *seed = *seed * 1103515245 + 12345;
        result = result << 10 | (int)(*seed >> 16 & (step == 0 ? 2047 : 1023));
    }
    return result;
}
