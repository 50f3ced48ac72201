/* The types that the headers for wide characters share. A wide character is a code point of Unicode. */
#ifndef ROOTSCAN_WIDE_H
#define ROOTSCAN_WIDE_H

#include <stddef.h>

typedef unsigned wint_t;

/* A character that is partly read or written. All zeros is the state between characters. */
typedef struct {
    unsigned rs_bits;
    unsigned char rs_length, rs_missing;
} mbstate_t;

#define WEOF 0xffffffffU

#endif
