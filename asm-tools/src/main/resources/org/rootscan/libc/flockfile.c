/* Locks on streams. They keep out other threads that lock too. A single call needs none, since threads never change
 * inside one.
 *
 * Defines: flockfile ftrylockfile funlockfile */
#include <rootscan/scheduler.h>
#include <stdio.h>

/* As many streams as can be locked at once. A thread that needs one more waits for it. */
enum { MOST = 64 };

static struct lock {
    FILE *stream;
    struct rs_thread *owner;
    unsigned depth;
} locks[MOST];

/* The lock that a stream has, or else a free one, or else null. */
static struct lock *lock_for(FILE *stream) {
    struct lock *unused = NULL;
    for (struct lock *lock = locks; lock < locks + MOST; lock++) {
        if (lock->stream == stream) return lock;
        if (lock->depth == 0 && !unused) unused = lock;
    }
    return unused;
}

int ftrylockfile(FILE *stream) {
    struct lock *lock = lock_for(stream);
    if (!lock || (lock->depth > 0 && lock->owner != rs_self)) return -1;
    *lock = (struct lock){stream, rs_self, lock->depth + 1};
    return 0;
}

void flockfile(FILE *stream) {
    while (ftrylockfile(stream) != 0) rs_wait(locks, RS_NEVER);
}

void funlockfile(FILE *stream) {
    struct lock *lock = lock_for(stream);
    if (lock && lock->depth > 0 && --lock->depth == 0) rs_wake(locks);
}
