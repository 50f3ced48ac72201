/* Common types. */
#ifndef ROOTSCAN_STDDEF_H
#define ROOTSCAN_STDDEF_H

#include <rootscan/base.h>

typedef __PTRDIFF_TYPE__ ptrdiff_t;
typedef __WCHAR_TYPE__ wchar_t;
typedef union {
    long long rs_integer;
    double rs_real;
} max_align_t;

#define offsetof(type, member) __builtin_offsetof(type, member)

#endif
