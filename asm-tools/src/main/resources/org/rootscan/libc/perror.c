/* The message for errno, on stderr.
 *
 * Defines: perror */
#include <errno.h>
#include <stdio.h>
#include <string.h>

void perror(const char *prefix) {
    int named = prefix && *prefix;
    fprintf(stderr, "%s%s%s\n", named ? prefix : "", named ? ": " : "", strerror(errno));
}
