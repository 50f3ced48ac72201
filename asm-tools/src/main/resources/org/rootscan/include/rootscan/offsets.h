/* The two types of POSIX that stdio.h needs. Programs that include only that use the names of the others. */
#ifndef ROOTSCAN_OFFSETS_H
#define ROOTSCAN_OFFSETS_H

#include <rootscan/base.h>

typedef __PTRDIFF_TYPE__ ssize_t;
typedef long off_t;

#endif
