/* Conversions between multibyte characters and UTF-16 or UTF-32. */
#ifndef ROOTSCAN_UCHAR_H
#define ROOTSCAN_UCHAR_H

#include <rootscan/wide.h>

typedef __CHAR16_TYPE__ char16_t;
typedef __CHAR32_TYPE__ char32_t;

size_t mbrtoc16(char16_t *to, const char *bytes, size_t size, mbstate_t *state);
size_t c16rtomb(char *to, char16_t c, mbstate_t *state);
size_t mbrtoc32(char32_t *to, const char *bytes, size_t size, mbstate_t *state);
size_t c32rtomb(char *to, char32_t c, mbstate_t *state);

#endif
