/*
 * The jumps that POSIX adds to C's.
 *
 * Defines: _longjmp siglongjmp rs_save_signal_mask
 */
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>

#define BUCKETS 251

struct saved_mask {
    struct saved_mask *next;
    const long *buffer;
    sigset_t mask;
};

static struct saved_mask *buckets[BUCKETS];

static struct saved_mask **place_of(const long *buffer) {
    struct saved_mask **place = &buckets[(unsigned long)buffer % BUCKETS];
    while (*place && (*place)->buffer != buffer) place = &(*place)->next;
    return place;
}

long *rs_save_signal_mask(sigjmp_buf buffer, int save_mask) {
    struct saved_mask **place = place_of(buffer), *saved = *place;
    if (save_mask) {
        if (!saved && !(saved = *place = calloc(1, sizeof *saved))) abort();
        saved->buffer = buffer;
        sigprocmask(SIG_BLOCK, NULL, &saved->mask);
    } else if (saved) {
        *place = saved->next;
        free(saved);
    }
    return buffer;
}

void siglongjmp(sigjmp_buf buffer, int value) {
    struct saved_mask *saved = *place_of(buffer);
    if (saved) sigprocmask(SIG_SETMASK, &saved->mask, NULL);
    longjmp(buffer, value);
}

#undef _longjmp

RS_NORETURN void _longjmp(jmp_buf buffer, int value) { longjmp(buffer, value); }
