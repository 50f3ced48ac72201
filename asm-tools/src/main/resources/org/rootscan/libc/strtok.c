/* Splitting a string in place.
 *
 * Defines: strtok strtok_r strsep */
#include <string.h>

static char *next_token(char *text, const char *separators, char **rest) {
    char *token = text ? text : *rest;
    token += strspn(token, separators);
    char *end = token + strcspn(token, separators);
    *rest = *end ? end + 1 : end;
    if (end == token) return NULL;
    *end = 0;
    return token;
}

char *strtok(char *text, const char *separators) {
    static char *rest;
    return next_token(text, separators, &rest);
}

char *strtok_r(char *text, const char *separators, char **rest) { return next_token(text, separators, rest); }

char *strsep(char **rest, const char *separators) {
    char *token = *rest;
    if (!token) return NULL;
    *rest = strpbrk(token, separators);
    if (*rest) *(*rest)++ = 0;
    return token;
}
