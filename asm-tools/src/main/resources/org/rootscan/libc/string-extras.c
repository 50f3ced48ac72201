/* The copies and searches that POSIX and GNU add to string.h.
 *
 * Defines: stpncpy memccpy mempcpy explicit_bzero memmem rawmemchr strchrnul strcasestr */
#define _GNU_SOURCE
#include <string.h>

char *stpncpy(char *to, const char *from, size_t size) { return strncpy(to, from, size) + strnlen(from, size); }
void *mempcpy(void *to, const void *from, size_t size) { return (char *)memcpy(to, from, size) + size; }
void explicit_bzero(void *to, size_t size) { memset(to, 0, size); }
void *rawmemchr(const void *from, int byte) { return memchr(from, byte, (size_t)-1); }
char *strchrnul(const char *text, int byte) { return (char *)text + strcspn(text, (char[]){(char)byte, 0}); }

void *memccpy(void *to, const void *from, int last, size_t size) {
    const char *found = memchr(from, last, size);
    if (found) size = (size_t)(found - (const char *)from) + 1;
    memcpy(to, from, size);
    return found ? (char *)to + size : NULL;
}

void *memmem(const void *bytes, size_t size, const void *part, size_t part_size) {
    if (!part_size) return (void *)bytes;
    if (size < part_size) return NULL;
    const char *at = bytes, *beyond = at + (size - part_size) + 1;
    for (; (at = memchr(at, *(const char *)part, (size_t)(beyond - at))); at++) {
        if (!memcmp(at, part, part_size)) return (void *)at;
    }
    return NULL;
}

char *strcasestr(const char *text, const char *part) {
    size_t length = strlen(part);
    do {
        if (!strncasecmp(text, part, length)) return (char *)text;
    } while (*text++);
    return NULL;
}
