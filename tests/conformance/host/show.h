/* Each program here works in the folder that its argument names, and prints a line for each call. The lines are the
 * same on every machine, and under glibc. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define ERRNO (*(volatile int *)&errno)

/* errno is shown only after a failure, since a call that succeeds may change it. */
#define SHOW(call) (ERRNO = 0, show(__LINE__, #call, (long)(call)))
#define EXISTS(call) SHOW((call) ? 1 : -1)
#define TEXT(call) text(__LINE__, #call, call)

static char buffer[20000];

static long show(int line, const char *call, long result) {
    printf("%d %s = %ld, errno %d\n", line, call, result, result < 0 ? ERRNO : 0);
    return result;
}

static void text(int line, const char *call, const char *result) { printf("%d %s = %s\n", line, call, result ? result : "null"); }

/* Makes the first bytes of the buffer printable. */
static const char *visible(long length) {
    for (long i = 0; i < length; i++) buffer[i] = buffer[i] == 0 ? '_' : buffer[i] == '\n' ? '/' : buffer[i];
    buffer[length < 0 ? 0 : length] = 0;
    return buffer;
}

static const char *contents(const char *path) {
    int descriptor = open(path, O_RDONLY);
    long length = read(descriptor, buffer, 200);
    close(descriptor);
    return descriptor < 0 ? "missing" : visible(length);
}

static void make(const char *path, const char *bytes) {
    int descriptor = creat(path, 0644);
    if (write(descriptor, bytes, strlen(bytes)) < 0) abort();
    close(descriptor);
}

static void calls(void);

int main(int count, char **words) {
    if (count != 2 || chdir(words[1]) < 0) return 2;
    umask(022);
    TEXT(contents("given"));
    make("made", "made here");
    calls();
    return 0;
}
