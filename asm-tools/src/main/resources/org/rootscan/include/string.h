/* Bytes and C strings. */
#ifndef ROOTSCAN_STRING_H
#define ROOTSCAN_STRING_H

#include <strings.h>

void *memcpy(void *to, const void *from, size_t size);
void *memmove(void *to, const void *from, size_t size);
void *memset(void *to, int byte, size_t size);
int memcmp(const void *a, const void *b, size_t size);
void *memchr(const void *from, int byte, size_t size);
void *memrchr(const void *from, int byte, size_t size);

size_t strlen(const char *text);
size_t strnlen(const char *text, size_t limit);
char *strcpy(char *to, const char *from);
char *stpcpy(char *to, const char *from);
char *strncpy(char *to, const char *from, size_t size);
char *strcat(char *to, const char *from);
char *strncat(char *to, const char *from, size_t limit);
char *strdup(const char *text);
char *strndup(const char *text, size_t limit);
int strcmp(const char *a, const char *b);
int strncmp(const char *a, const char *b, size_t limit);
char *strchr(const char *text, int byte);
char *strrchr(const char *text, int byte);
char *strstr(const char *text, const char *part);
size_t strspn(const char *text, const char *set);
size_t strcspn(const char *text, const char *set);
char *strpbrk(const char *text, const char *set);

RS_INLINE int strcoll(const char *a, const char *b) { return strcmp(a, b); }

RS_INLINE char *strtok_r(char *text, const char *separators, char **rest) {
    char *token = text ? text : *rest;
    char *end;
    token += strspn(token, separators);
    end = token + strcspn(token, separators);
    *rest = *end ? end + 1 : end;
    if (end == token) return NULL;
    *end = 0;
    return token;
}

/* Each source file has a position of its own. */
RS_INLINE char *strtok(char *text, const char *separators) {
    static char *rest;
    return strtok_r(text, separators, &rest);
}

#endif
