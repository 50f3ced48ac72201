/* What every header needs. The prototypes in a header are written by rootscan, from its exports. */
#ifndef ROOTSCAN_BASE_H
#define ROOTSCAN_BASE_H

/* A function that a header defines. It has no line numbers, so reports name the program's line. */
#define RS_INLINE static __inline__ __attribute__((__nodebug__, __unused__))

/* A function of the C library that is small enough to inline. The library holds the copy that has an address, and a program may define its own. */
#ifndef RS_LIBC_INLINE
#define RS_LIBC_INLINE extern __inline__ __attribute__((__gnu_inline__, __always_inline__, __nodebug__))
#endif

#define RS_NORETURN __attribute__((__noreturn__))

/* As in glibc, a standard header has POSIX's names unless a strict -std= hides them, and GNU's only on request. */
#if !defined __STRICT_ANSI__ || defined _POSIX_SOURCE || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE || \
    defined _DEFAULT_SOURCE || defined _BSD_SOURCE || defined _GNU_SOURCE
#define RS_POSIX 1
#endif

/* Asking for a version of POSIX hides BSD's names, unless they are asked for too. */
#if defined _DEFAULT_SOURCE || defined _BSD_SOURCE || defined _GNU_SOURCE || \
    !(defined __STRICT_ANSI__ || defined _POSIX_SOURCE || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE)
#define RS_BSD 1
#endif

#define NULL ((void *)0)

typedef __SIZE_TYPE__ size_t;

#endif
