/* The classes of ASCII characters. */
#ifndef ROOTSCAN_CTYPE_H
#define ROOTSCAN_CTYPE_H

#include <rootscan/base.h>

RS_INLINE int isascii(int c) { return (unsigned)c < 128; }
RS_INLINE int isdigit(int c) { return c >= '0' && c <= '9'; }
RS_INLINE int islower(int c) { return c >= 'a' && c <= 'z'; }
RS_INLINE int isupper(int c) { return c >= 'A' && c <= 'Z'; }
RS_INLINE int isalpha(int c) { return islower(c) || isupper(c); }
RS_INLINE int isalnum(int c) { return isalpha(c) || isdigit(c); }
RS_INLINE int isxdigit(int c) { return isdigit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F'); }
RS_INLINE int isblank(int c) { return c == ' ' || c == '\t'; }
RS_INLINE int isspace(int c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
RS_INLINE int isprint(int c) { return c >= ' ' && c <= '~'; }
RS_INLINE int isgraph(int c) { return isprint(c) && c != ' '; }
RS_INLINE int ispunct(int c) { return isgraph(c) && !isalnum(c); }
RS_INLINE int iscntrl(int c) { return isascii(c) && !isprint(c); }
RS_INLINE int tolower(int c) { return isupper(c) ? c - 'A' + 'a' : c; }
RS_INLINE int toupper(int c) { return islower(c) ? c - 'a' + 'A' : c; }

#endif
