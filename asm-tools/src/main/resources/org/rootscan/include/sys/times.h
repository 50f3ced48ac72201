/* The processor's time, in hundredths of a second. */
#ifndef ROOTSCAN_SYS_TIMES_H
#define ROOTSCAN_SYS_TIMES_H

#include <sys/types.h>

struct tms {
    clock_t tms_utime;
    clock_t tms_stime;
    clock_t tms_cutime;
    clock_t tms_cstime;
};

clock_t times(struct tms *result);

#endif
