/* What every header needs. The prototypes in a header are written by rootscan, from its exports. */
#ifndef ROOTSCAN_BASE_H
#define ROOTSCAN_BASE_H

/* A function that a header defines. It has no line numbers, so reports name the program's line. */
#define RS_INLINE static __inline__ __attribute__((__nodebug__, __unused__))
#define RS_NORETURN __attribute__((__noreturn__))

#define NULL ((void *)0)

typedef __SIZE_TYPE__ size_t;

#endif
