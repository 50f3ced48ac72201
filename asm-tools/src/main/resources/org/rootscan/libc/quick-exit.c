/* Ending a program without its exit handlers.
 *
 * Defines: at_quick_exit quick_exit */
#include <stdlib.h>

static struct handler {
    void (*function)(void);
    struct handler *older;
} *newest;

int at_quick_exit(void (*function)(void)) {
    struct handler *added = malloc(sizeof *added);
    if (!added) return -1;
    *added = (struct handler){function, newest};
    newest = added;
    return 0;
}

void quick_exit(int status) {
    while (newest) {
        struct handler *next = newest;
        newest = next->older;
        next->function();
    }
    _Exit(status);
}
