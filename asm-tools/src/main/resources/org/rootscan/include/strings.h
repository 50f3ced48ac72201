/* The BSD string functions. */
#ifndef ROOTSCAN_STRINGS_H
#define ROOTSCAN_STRINGS_H

#include <rootscan/base.h>

RS_DECLARATIONS

RS_INLINE void bzero(void *to, size_t size) { __builtin_memset(to, 0, size); }
RS_INLINE void bcopy(const void *from, void *to, size_t size) { __builtin_memmove(to, from, size); }
RS_INLINE int ffs(int bits) { return __builtin_ffs(bits); }

#endif
