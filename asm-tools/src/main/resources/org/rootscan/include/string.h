/* Bytes and C strings. */
#ifndef ROOTSCAN_STRING_H
#define ROOTSCAN_STRING_H

#include <rootscan/base.h>

RS_DECLARATIONS

int strcoll(const char *a, const char *b);
size_t strxfrm(char *to, const char *from, size_t size);
char *strtok(char *text, const char *separators);
char *strerror(int number);

#ifdef RS_POSIX
#include <rootscan/string-posix.h>

char *strtok_r(char *text, const char *separators, char **rest);
char *stpncpy(char *to, const char *from, size_t size);
void *memccpy(void *to, const void *from, int last, size_t size);
char *strsignal(int number);

/* GNU and POSIX disagree about this one. */
#ifdef _GNU_SOURCE
char *strerror_r(int number, char *buffer, size_t size);
#else
int strerror_r(int number, char *buffer, size_t size) __asm__("rs_posix_strerror_r");
#endif
#endif

#ifdef RS_BSD
#include <strings.h>

char *strsep(char **rest, const char *separators);
void explicit_bzero(void *to, size_t size);
#endif

#ifdef _GNU_SOURCE
void *memmem(const void *bytes, size_t size, const void *part, size_t part_size);
void *mempcpy(void *to, const void *from, size_t size);
void *rawmemchr(const void *from, int byte);
char *strchrnul(const char *text, int byte);
char *strcasestr(const char *text, const char *part);
int strverscmp(const char *a, const char *b);

#define strdupa(text) strndupa(text, __SIZE_MAX__)
#define strndupa(text, limit) \
    (__extension__({ \
        const char *rs_text = (text); \
        size_t rs_length = strnlen(rs_text, limit); \
        char *rs_copy = (char *)__builtin_alloca(rs_length + 1); \
        rs_copy[rs_length] = 0; \
        (char *)memcpy(rs_copy, rs_text, rs_length); \
    }))
#endif

#endif
