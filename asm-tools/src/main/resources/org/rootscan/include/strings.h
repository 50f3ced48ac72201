/* The BSD string functions. */
#ifndef ROOTSCAN_STRINGS_H
#define ROOTSCAN_STRINGS_H

#include <rootscan/base.h>

RS_DECLARATIONS

void bzero(void *to, size_t size);
void bcopy(const void *from, void *to, size_t size);
char *index(const char *text, int byte);
char *rindex(const char *text, int byte);
int ffs(int bits);
int ffsl(long bits);
int ffsll(long long bits);

#endif
