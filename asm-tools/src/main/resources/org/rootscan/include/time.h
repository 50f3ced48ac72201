/* The time since the program began, at one instruction a nanosecond. */
#ifndef ROOTSCAN_TIME_H
#define ROOTSCAN_TIME_H

#include <sys/types.h>

#define CLOCKS_PER_SEC 1000000L
#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#define CLOCK_PROCESS_CPUTIME_ID 2

struct timespec {
    time_t tv_sec;
    long tv_nsec;
};

RS_DECLARATIONS

RS_INLINE double difftime(time_t end, time_t start) { return (double)end - (double)start; }

#endif
