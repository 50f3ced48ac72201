/*
 * Semaphores.
 *
 * Defines: sem_init sem_destroy sem_post sem_timedwait sem_wait sem_trywait sem_getvalue
 */
#include <errno.h>
#include <limits.h>
#include <rootscan/scheduler.h>
#include <semaphore.h>

int sem_init(sem_t *semaphore, int shared, unsigned value) {
    (void)shared;
    if (value > INT_MAX) return errno = EINVAL, -1;
    semaphore->rs_value = value;
    return 0;
}

int sem_destroy(sem_t *semaphore) { return (void)semaphore, 0; }

int sem_post(sem_t *semaphore) {
    if (semaphore->rs_value == INT_MAX) return errno = EOVERFLOW, -1;
    semaphore->rs_value++;
    rs_wake(semaphore);
    return 0;
}

int sem_timedwait(sem_t *semaphore, const struct timespec *deadline) {
    rs_yield_point();
    while (!semaphore->rs_value) {
        if (rs_test_cancel) rs_test_cancel();
        if (rs_moment_of(deadline) < 0) return errno = EINVAL, -1;
        if (!rs_wait(semaphore, rs_moment_of(deadline))) return errno = ETIMEDOUT, -1;
    }
    semaphore->rs_value--;
    return 0;
}

int sem_wait(sem_t *semaphore) { return sem_timedwait(semaphore, NULL); }

int sem_trywait(sem_t *semaphore) { return sem_timedwait(semaphore, &(struct timespec){0, 0}) ? errno = EAGAIN, -1 : 0; }

int sem_getvalue(sem_t *semaphore, int *value) {
    rs_yield_point();
    *value = semaphore->rs_value;
    return 0;
}
