/* The runtime's part of string.h that is not in ISO C. */
#ifndef ROOTSCAN_STRING_POSIX_H
#define ROOTSCAN_STRING_POSIX_H

#include <rootscan/base.h>

RS_DECLARATIONS

#endif
