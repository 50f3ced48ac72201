/* The types of POSIX that stdio.h gives. Programs that include only that use the names of the others. */
#ifndef ROOTSCAN_STDIO_TYPES_H
#define ROOTSCAN_STDIO_TYPES_H

#include <rootscan/base.h>

typedef __PTRDIFF_TYPE__ ssize_t;
typedef long off_t;
typedef long time_t;
typedef long clock_t;
typedef int clockid_t;
typedef int pid_t;
typedef unsigned mode_t;

#endif
