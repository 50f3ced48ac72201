/* The classes of ASCII characters. No locale gives a class to any other byte. */
#ifndef ROOTSCAN_CTYPE_H
#define ROOTSCAN_CTYPE_H

#include <rootscan/base.h>

/* None calls another, since a program may replace any. Setting bit 5 of a letter makes it lower case. */
RS_LIBC_INLINE int isdigit(int c) { return (unsigned)c - '0' < 10; }
RS_LIBC_INLINE int islower(int c) { return (unsigned)c - 'a' < 26; }
RS_LIBC_INLINE int isupper(int c) { return (unsigned)c - 'A' < 26; }
RS_LIBC_INLINE int isalpha(int c) { return ((unsigned)c | 32) - 'a' < 26; }
RS_LIBC_INLINE int isalnum(int c) { return ((unsigned)c | 32) - 'a' < 26 || (unsigned)c - '0' < 10; }
RS_LIBC_INLINE int isxdigit(int c) { return ((unsigned)c | 32) - 'a' < 6 || (unsigned)c - '0' < 10; }
RS_LIBC_INLINE int isblank(int c) { return c == ' ' || c == '\t'; }
RS_LIBC_INLINE int isspace(int c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
RS_LIBC_INLINE int isprint(int c) { return c >= ' ' && c <= '~'; }
RS_LIBC_INLINE int isgraph(int c) { return c > ' ' && c <= '~'; }
RS_LIBC_INLINE int iscntrl(int c) { return (unsigned)c < ' ' || c == 127; }
RS_LIBC_INLINE int tolower(int c) { return (unsigned)c - 'A' < 26 ? c | 32 : c; }
RS_LIBC_INLINE int toupper(int c) { return (unsigned)c - 'a' < 26 ? c & ~32 : c; }

RS_LIBC_INLINE int ispunct(int c) {
    return c > ' ' && c <= '~' && ((unsigned)c | 32) - 'a' >= 26 && (unsigned)c - '0' >= 10;
}

#ifdef RS_POSIX
RS_LIBC_INLINE int isascii(int c) { return (unsigned)c < 128; }
RS_LIBC_INLINE int toascii(int c) { return c & 127; }
#define _tolower(c) tolower(c)
#define _toupper(c) toupper(c)
#endif

#endif
