/* The other ways to read the clock.
 *
 * Defines: difftime timespec_get gettimeofday clock_getres times */
#include <sys/time.h>
#include <sys/times.h>

enum { TICKS_PER_SECOND = 100, NANOSECONDS = 1000000000 };

/* The difference is taken without a sign, so that it cannot overflow and is rounded only once. */
double difftime(time_t end, time_t start) {
    unsigned long later = (unsigned long)end, earlier = (unsigned long)start;
    return end >= start ? (double)(later - earlier) : -(double)(earlier - later);
}

int timespec_get(struct timespec *result, int base) {
    return base == TIME_UTC && clock_gettime(CLOCK_REALTIME, result) == 0 ? base : 0;
}

int gettimeofday(struct timeval *result, void *zone) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    if (result) *result = (struct timeval){now.tv_sec, now.tv_nsec / 1000};
    if (zone) *(struct timezone *)zone = (struct timezone){0, 0};
    return 0;
}

int clock_getres(clockid_t clock, struct timespec *result) {
    struct timespec now;
    if (clock_gettime(clock, &now)) return -1;
    if (result) *result = (struct timespec){0, 1};
    return 0;
}

static clock_t ticks(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (clock_t)((unsigned long)now.tv_sec * TICKS_PER_SECOND) + now.tv_nsec / (NANOSECONDS / TICKS_PER_SECOND);
}

clock_t times(struct tms *result) {
    if (result) *result = (struct tms){.tms_utime = ticks(CLOCK_PROCESS_CPUTIME_ID)};
    return ticks(CLOCK_MONOTONIC);
}
