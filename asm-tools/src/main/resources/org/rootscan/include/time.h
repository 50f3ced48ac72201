/* Clocks and calendars. A program begins at the start of 1970, and runs one instruction a nanosecond. */
#ifndef ROOTSCAN_TIME_H
#define ROOTSCAN_TIME_H

#include <sys/types.h>

#define CLOCKS_PER_SEC 1000000L
#define TIME_UTC 1

struct timespec {
    time_t tv_sec;
    long tv_nsec;
};

struct tm {
    int tm_sec;
    int tm_min;
    int tm_hour;
    int tm_mday;
    int tm_mon;
    int tm_year;
    int tm_wday;
    int tm_yday;
    int tm_isdst;
    long tm_gmtoff;
    const char *tm_zone;
};

RS_DECLARATIONS

double difftime(time_t end, time_t start);
int timespec_get(struct timespec *result, int base);
struct tm *gmtime(const time_t *moment);
struct tm *localtime(const time_t *moment);
time_t mktime(struct tm *date);
char *asctime(const struct tm *date);
char *ctime(const time_t *moment);
size_t strftime(char *to, size_t size, const char *format, const struct tm *date);

#ifdef RS_POSIX
#include <rootscan/time-posix.h>

#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#define CLOCK_PROCESS_CPUTIME_ID 2
#define CLOCK_THREAD_CPUTIME_ID 3
#define CLOCK_MONOTONIC_RAW 4
#define CLOCK_REALTIME_COARSE 5
#define CLOCK_MONOTONIC_COARSE 6
#define CLOCK_BOOTTIME 7
#define TIMER_ABSTIME 1

extern char *tzname[2];
extern long timezone;
extern int daylight;

void tzset(void);
struct tm *gmtime_r(const time_t *moment, struct tm *result);
struct tm *localtime_r(const time_t *moment, struct tm *result);
char *asctime_r(const struct tm *date, char *buffer);
char *ctime_r(const time_t *moment, char *buffer);
int clock_getres(clockid_t clock, struct timespec *result);
int clock_nanosleep(clockid_t clock, int flags, const struct timespec *span, struct timespec *left);
#endif

#ifdef RS_BSD
time_t timegm(struct tm *date);
time_t timelocal(struct tm *date);
#endif

#if defined _XOPEN_SOURCE || defined _GNU_SOURCE
char *strptime(const char *text, const char *format, struct tm *date);
#endif

#endif
