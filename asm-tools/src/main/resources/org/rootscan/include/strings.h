/* The BSD string functions. */
#ifndef ROOTSCAN_STRINGS_H
#define ROOTSCAN_STRINGS_H

#include <rootscan/base.h>

int bcmp(const void *a, const void *b, size_t size);
int strcasecmp(const char *a, const char *b);
int strncasecmp(const char *a, const char *b, size_t limit);

RS_INLINE void bzero(void *to, size_t size) { __builtin_memset(to, 0, size); }
RS_INLINE void bcopy(const void *from, void *to, size_t size) { __builtin_memmove(to, from, size); }
RS_INLINE int ffs(int bits) { return __builtin_ffs(bits); }

#endif
