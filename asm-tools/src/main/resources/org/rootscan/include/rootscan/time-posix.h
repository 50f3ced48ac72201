/* The runtime's part of time.h that is not in ISO C. */
#ifndef ROOTSCAN_TIME_POSIX_H
#define ROOTSCAN_TIME_POSIX_H

#include <sys/types.h>

struct timespec;

RS_DECLARATIONS

#endif
