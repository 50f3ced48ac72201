/* Loading code, which always fails.
 *
 * Defines: dlopen dlsym dlclose dlerror */
#include <dlfcn.h>
#include <errno.h>
#include <stddef.h>

static int failed;

static void *refuse(void) {
    errno = ENOSYS;
    failed = 1;
    return NULL;
}

void *dlopen(const char *path, int flags) {
    (void)path, (void)flags;
    return refuse();
}

void *dlsym(void *library, const char *name) {
    (void)library, (void)name;
    return refuse();
}

int dlclose(void *library) {
    (void)library;
    refuse();
    return -1;
}

char *dlerror(void) {
    char *message = failed ? "rootscan cannot load code while a program runs" : NULL;
    failed = 0;
    return message;
}
