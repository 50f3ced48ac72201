/*
 * Locks for readers and writers, spin locks and barriers.
 *
 * Defines: pthread_rwlockattr_init pthread_rwlockattr_destroy pthread_rwlock_init
 * pthread_rwlock_destroy pthread_rwlock_rdlock pthread_rwlock_wrlock pthread_rwlock_tryrdlock
 * pthread_rwlock_trywrlock pthread_rwlock_timedrdlock pthread_rwlock_timedwrlock
 * pthread_rwlock_unlock pthread_spin_init pthread_spin_destroy pthread_spin_trylock
 * pthread_spin_lock pthread_spin_unlock pthread_barrier_init pthread_barrier_destroy
 * pthread_barrier_wait
 */
#include <errno.h>
#include <pthread.h>
#include <rootscan/scheduler.h>

int pthread_rwlockattr_init(pthread_rwlockattr_t *attributes) { return attributes->rs_value = 0; }

int pthread_rwlockattr_destroy(pthread_rwlockattr_t *attributes) { return (void)attributes, 0; }

int pthread_rwlock_init(pthread_rwlock_t *lock, const pthread_rwlockattr_t *attributes) {
    return (void)attributes, *lock = (pthread_rwlock_t){0, 0}, 0;
}

int pthread_rwlock_destroy(pthread_rwlock_t *lock) { return (void)lock, 0; }

static int take(pthread_rwlock_t *lock, int writes, rs_moment deadline) {
    rs_yield_point();
    if (lock->rs_writer == (pthread_t)rs_self) return EDEADLK;
    while (lock->rs_writer || (writes && lock->rs_readers)) {
        if (deadline < 0) return EINVAL;
        if (!rs_wait(lock, deadline)) return ETIMEDOUT;
    }
    if (writes) lock->rs_writer = (pthread_t)rs_self;
    else lock->rs_readers++;
    return 0;
}

int pthread_rwlock_rdlock(pthread_rwlock_t *lock) { return take(lock, 0, RS_NEVER); }

int pthread_rwlock_wrlock(pthread_rwlock_t *lock) { return take(lock, 1, RS_NEVER); }

int pthread_rwlock_tryrdlock(pthread_rwlock_t *lock) { return take(lock, 0, -1) ? EBUSY : 0; }

int pthread_rwlock_trywrlock(pthread_rwlock_t *lock) { return take(lock, 1, -1) ? EBUSY : 0; }

int pthread_rwlock_timedrdlock(pthread_rwlock_t *lock, const struct timespec *deadline) {
    return take(lock, 0, rs_moment_of(deadline));
}

int pthread_rwlock_timedwrlock(pthread_rwlock_t *lock, const struct timespec *deadline) {
    return take(lock, 1, rs_moment_of(deadline));
}

int pthread_rwlock_unlock(pthread_rwlock_t *lock) {
    if (lock->rs_writer) lock->rs_writer = 0;
    else if (lock->rs_readers) lock->rs_readers--;
    else return EPERM;
    rs_wake(lock);
    return 0;
}

int pthread_spin_init(pthread_spinlock_t *lock, int shared) { return (void)shared, *lock = 0, 0; }

int pthread_spin_destroy(pthread_spinlock_t *lock) { return (void)lock, 0; }

int pthread_spin_trylock(pthread_spinlock_t *lock) {
    rs_yield_point();
    return *lock ? EBUSY : (*lock = 1, 0);
}

int pthread_spin_lock(pthread_spinlock_t *lock) {
    rs_yield_point();
    while (*lock) rs_wait((const void *)lock, RS_NEVER);
    return *lock = 1, 0;
}

int pthread_spin_unlock(pthread_spinlock_t *lock) {
    *lock = 0;
    rs_wake((const void *)lock);
    return 0;
}

int pthread_barrier_init(pthread_barrier_t *barrier, const pthread_barrierattr_t *attributes, unsigned count) {
    (void)attributes;
    *barrier = (pthread_barrier_t){.rs_count = count};
    return count ? 0 : EINVAL;
}

/* The threads that were let go still have to look at it once more. */
int pthread_barrier_destroy(pthread_barrier_t *barrier) { return barrier->rs_arrived ? EBUSY : sched_yield(); }

int pthread_barrier_wait(pthread_barrier_t *barrier) {
    unsigned round = barrier->rs_round;
    if (++barrier->rs_arrived < barrier->rs_count) {
        while (barrier->rs_round == round) rs_wait(barrier, RS_NEVER);
        return 0;
    }
    barrier->rs_arrived = 0;
    barrier->rs_round++;
    rs_wake(barrier);
    return PTHREAD_BARRIER_SERIAL_THREAD;
}
