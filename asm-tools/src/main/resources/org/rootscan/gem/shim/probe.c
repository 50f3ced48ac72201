/* Loaded into a Ruby, it prints those of the names on its input that this Ruby does not have. */
#define _GNU_SOURCE 1
#include <dlfcn.h>
#include <stdio.h>

void Init_probe(void);

void Init_probe(void) {
    for (char name[128]; scanf("%127s", name) == 1;) {
        if (!dlsym(RTLD_DEFAULT, name)) puts(name);
    }
    fflush(stdout);
}
