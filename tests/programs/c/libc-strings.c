// string.h and ctype.h. The texts are volatile, so that the compiler cannot work the answers out.
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *volatile text = "one, two;;three";
static const char *volatile shout = "ONE, Two";

static int at(const void *found) { return found ? (int)((const char *)found - text) : -1; }

static int sign(int order) { return (order > 0) - (order < 0); }

static int members(int (*test)(int)) {
    int count = 0;
    for (int c = EOF; c < 256; c++) count += test(c) != 0;
    return count;
}

int main(void) {
    char buffer[40];
    char *copy = strdup(text), *part = strndup(text, 3);
    printf("%d %d %d %d\n", at(strchr(text, 'e')), at(strrchr(text, 'e')), at(strchr(text, 0)), at(strchr(text, 'z')));
    printf("%d %d %d %d\n", at(memchr(text, 't', 6)), at(memchr(text, 't', 5)), at(strstr(text, "thr")), at(strpbrk(text, ";w")));
    printf("%zu %zu %zu\n", strspn(text, "eno"), strcspn(text, ";"), strnlen(text, 4));
    printf("%d %d %d\n", sign(strncmp(text, shout, 2)), sign(strncasecmp(text, shout, 8)), sign(strcasecmp(shout, text)));
    strncat(strcat(strcpy(buffer, part), shout), text, 4);
    puts(buffer);
    strncpy(buffer, part, 5);
    printf("%d %d %c %d\n", buffer[3], buffer[4], buffer[5], (int)(stpcpy(buffer + 20, shout) - buffer));
    for (char *token = strtok(copy, ",; "); token; token = strtok(NULL, ",; ")) printf("<%s>", token);
    printf("\n%d %d %d %d %d %d %c%c\n", members(isalnum), members(isspace), members(ispunct), members(iscntrl),
           members(isxdigit), members(isprint), toupper(text[0]), tolower(shout[0]));
    free(copy);
    free(part);
    return 0;
}

// expect output: 2 14 15 -1
// expect output: 5 -1 10 6
// expect output: 3 8 4
// expect output: 1 0 -1
// expect output: oneONE, Twoone,
// expect output: 0 0 E 28
// expect output: <one><two><three>
// expect output: 62 6 32 33 22 95 Oo
