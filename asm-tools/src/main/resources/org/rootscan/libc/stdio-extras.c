/* The small functions of stdio.h.
 *
 * Defines: fgetpos fsetpos gets setbuffer setlinebuf ctermid */
#include <stdio.h>
#include <string.h>

int fgetpos(FILE *stream, fpos_t *position) {
    long at = ftell(stream);
    if (at < 0) return -1;
    position->rs_position = at;
    return 0;
}

int fsetpos(FILE *stream, const fpos_t *position) { return fseek(stream, position->rs_position, SEEK_SET); }

char *gets(char *to) {
    size_t length = 0;
    int next;
    while ((next = getchar()) != EOF && next != '\n') to[length++] = (char)next;
    if (next == EOF && length == 0) return NULL;
    to[length] = '\0';
    return to;
}

void setbuffer(FILE *stream, char *buffer, size_t size) { setvbuf(stream, buffer, buffer ? _IOFBF : _IONBF, size); }

void setlinebuf(FILE *stream) { setvbuf(stream, NULL, _IOLBF, 0); }

char *ctermid(char *to) {
    static char shared[L_ctermid];
    return strcpy(to ? to : shared, "/dev/tty");
}
