/* The other ways to sleep. Each goes through nanosleep.
 *
 * Defines: sleep usleep clock_nanosleep */
#include <errno.h>
#include <limits.h>
#include <time.h>
#include <unistd.h>

unsigned sleep(unsigned seconds) {
    struct timespec span = {(time_t)seconds < 0 ? LONG_MAX : (time_t)seconds, 0};
    return nanosleep(&span, &span) ? (unsigned)span.tv_sec : 0;
}

int usleep(useconds_t microseconds) {
    return nanosleep(&(struct timespec){microseconds / 1000000, microseconds % 1000000 * 1000}, NULL);
}

static int sleep_on(clockid_t clock, int flags, const struct timespec *span, struct timespec *left) {
    struct timespec now, wait = *span;
    if (clock == CLOCK_THREAD_CPUTIME_ID || clock_gettime(clock, &now)) return EINVAL;
    if (wait.tv_sec < 0 || wait.tv_nsec < 0 || wait.tv_nsec >= 1000000000) return EINVAL;
    if (flags & TIMER_ABSTIME) {
        wait.tv_sec -= now.tv_sec;
        wait.tv_nsec -= now.tv_nsec;
        if (wait.tv_nsec < 0) wait.tv_sec--, wait.tv_nsec += 1000000000;
        if (wait.tv_sec < 0) return 0;
        left = NULL;
    }
    return nanosleep(&wait, left) ? errno : 0;
}

/* This one returns its error, and leaves errno alone. */
int clock_nanosleep(clockid_t clock, int flags, const struct timespec *span, struct timespec *left) {
    int before = errno, error = sleep_on(clock, flags, span, left);
    errno = before;
    return error;
}
