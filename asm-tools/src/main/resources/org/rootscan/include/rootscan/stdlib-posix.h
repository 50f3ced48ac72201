/* The runtime's part of stdlib.h that is not in ISO C. */
#ifndef ROOTSCAN_STDLIB_POSIX_H
#define ROOTSCAN_STDLIB_POSIX_H

#include <rootscan/base.h>

RS_DECLARATIONS

#endif
