/* The allocator, with the additions that System V and GNU made. */
#ifndef ROOTSCAN_MALLOC_H
#define ROOTSCAN_MALLOC_H

#include <stdlib.h>

RS_DECLARATIONS

void *memalign(size_t alignment, size_t size);
void *valloc(size_t size);
void *reallocarray(void *block, size_t count, size_t size);

#endif
