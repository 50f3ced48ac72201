/* The types of POSIX. */
#ifndef ROOTSCAN_SYS_TYPES_H
#define ROOTSCAN_SYS_TYPES_H

#include <rootscan/base.h>

typedef __PTRDIFF_TYPE__ ssize_t;
typedef long off_t;
typedef long time_t;
typedef long clock_t;
typedef int clockid_t;
typedef int pid_t;
typedef unsigned mode_t;

#endif
