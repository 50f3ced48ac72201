/* What wprintf and wscanf share: the width and the size of a conversion. */
#ifndef ROOTSCAN_WIDE_FORMATS_H
#define ROOTSCAN_WIDE_FORMATS_H

#include <limits.h>
#include <wchar.h>

/* Stops growing before an int would overflow. */
RS_INLINE int rs_read_count(const wchar_t **at) {
    int count = 0;
    for (; **at >= '0' && **at <= '9'; ++*at) count = count < INT_MAX / 10 ? count * 10 + (**at - '0') : INT_MAX;
    return count;
}

enum rs_size { RS_CHAR, RS_SHORT, RS_INT, RS_LONG, RS_LONG_LONG };

RS_INLINE enum rs_size rs_read_size(const wchar_t **at) {
    switch (*(*at)++) {
    case 'h': return **at == 'h' ? (++*at, RS_CHAR) : RS_SHORT;
    case 'l': return **at == 'l' ? (++*at, RS_LONG_LONG) : RS_LONG;
    case 'z': case 't': return RS_LONG;
    case 'j': case 'q': case 'L': return RS_LONG_LONG;
    default: return --*at, RS_INT;
    }
}

RS_INLINE void rs_store_integer(void *to, enum rs_size size, long long value) {
    switch (size) {
    case RS_CHAR: *(signed char *)to = (signed char)value; break;
    case RS_SHORT: *(short *)to = (short)value; break;
    case RS_INT: *(int *)to = (int)value; break;
    case RS_LONG: *(long *)to = (long)value; break;
    case RS_LONG_LONG: *(long long *)to = value; break;
    }
}

#endif
