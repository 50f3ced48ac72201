/* Bytes and C strings. */
#ifndef ROOTSCAN_STRING_H
#define ROOTSCAN_STRING_H

#include <strings.h>

RS_DECLARATIONS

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
