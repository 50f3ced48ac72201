/*
 * Mutexes, conditions, and work that is done once.
 *
 * Defines: pthread_mutexattr_init pthread_mutexattr_destroy pthread_mutexattr_settype
 * pthread_condattr_setpshared pthread_mutexattr_gettype pthread_mutexattr_setpshared pthread_mutex_init pthread_mutex_destroy
 * pthread_mutex_lock pthread_mutex_trylock pthread_mutex_timedlock pthread_mutex_unlock
 * pthread_condattr_init pthread_condattr_destroy pthread_condattr_setclock pthread_cond_init
 * pthread_cond_destroy pthread_cond_timedwait pthread_cond_wait pthread_cond_signal
 * pthread_cond_broadcast pthread_once
 */
#include <errno.h>
#include <pthread.h>
#include <rootscan/scheduler.h>

enum { NOT_BEGUN, BEGUN, DONE };

/* A place in a condition's queue. It lies on the stack of the thread that waits. */
struct rs_waiter {
    struct rs_waiter *next;
    int signalled;
};

int pthread_mutexattr_init(pthread_mutexattr_t *attributes) { return attributes->rs_value = PTHREAD_MUTEX_DEFAULT, 0; }

int pthread_mutexattr_destroy(pthread_mutexattr_t *attributes) { return (void)attributes, 0; }

int pthread_mutexattr_settype(pthread_mutexattr_t *attributes, int type) {
    if (type < PTHREAD_MUTEX_NORMAL || type > PTHREAD_MUTEX_ERRORCHECK) return EINVAL;
    attributes->rs_value = type;
    return 0;
}

int pthread_mutexattr_gettype(const pthread_mutexattr_t *attributes, int *type) { return *type = attributes->rs_value, 0; }

/* There is no other process, so either answer is true. */
int pthread_condattr_setpshared(pthread_condattr_t *attributes, int shared) { return (void)attributes, (void)shared, 0; }
int pthread_mutexattr_setpshared(pthread_mutexattr_t *attributes, int shared) { return (void)attributes, (void)shared, 0; }

int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes) {
    *mutex = (pthread_mutex_t){.rs_type = attributes ? attributes->rs_value : PTHREAD_MUTEX_DEFAULT};
    return 0;
}

int pthread_mutex_destroy(pthread_mutex_t *mutex) { return mutex->rs_depth ? EBUSY : 0; }

static int is_held(const pthread_mutex_t *mutex) { return mutex->rs_depth && mutex->rs_owner == (pthread_t)rs_self; }

static int lock(pthread_mutex_t *mutex, rs_moment deadline) {
    rs_yield_point();
    if (is_held(mutex) && mutex->rs_type == PTHREAD_MUTEX_ERRORCHECK) return EDEADLK;
    while (mutex->rs_depth && !(is_held(mutex) && mutex->rs_type == PTHREAD_MUTEX_RECURSIVE)) {
        if (deadline < 0) return EINVAL;
        if (!rs_wait(mutex, deadline)) return ETIMEDOUT;
    }
    mutex->rs_owner = (pthread_t)rs_self;
    mutex->rs_depth++;
    return 0;
}

int pthread_mutex_lock(pthread_mutex_t *mutex) { return lock(mutex, RS_NEVER); }

int pthread_mutex_trylock(pthread_mutex_t *mutex) { return lock(mutex, -1) ? EBUSY : 0; }

int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *deadline) {
    return lock(mutex, rs_moment_of(deadline));
}

int pthread_mutex_unlock(pthread_mutex_t *mutex) {
    if (mutex->rs_type != PTHREAD_MUTEX_NORMAL && !is_held(mutex)) return EPERM;
    if (mutex->rs_depth && !--mutex->rs_depth) rs_wake(mutex);
    return 0;
}

int pthread_condattr_init(pthread_condattr_t *attributes) { return attributes->rs_value = CLOCK_REALTIME, 0; }

int pthread_condattr_destroy(pthread_condattr_t *attributes) { return (void)attributes, 0; }

int pthread_condattr_setclock(pthread_condattr_t *attributes, int clock) {
    if (clock != CLOCK_REALTIME && clock != CLOCK_MONOTONIC) return EINVAL;
    attributes->rs_value = clock;
    return 0;
}

/* The two clocks that a condition can use tell the same time. */
int pthread_cond_init(pthread_cond_t *condition, const pthread_condattr_t *attributes) {
    return (void)attributes, condition->rs_first = NULL, 0;
}

int pthread_cond_destroy(pthread_cond_t *condition) { return condition->rs_first ? EBUSY : 0; }

static struct rs_waiter **link_to(pthread_cond_t *condition, struct rs_waiter *waiter) {
    struct rs_waiter **link = &condition->rs_first;
    while (*link != waiter) link = &(*link)->next;
    return link;
}

int pthread_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex, const struct timespec *deadline) {
    struct rs_waiter self = {NULL, 0};
    rs_moment until = rs_moment_of(deadline);
    int error = until < 0 ? EINVAL : pthread_mutex_unlock(mutex);
    if (error) return error;
    *link_to(condition, NULL) = &self;
    while (!self.signalled && !error && !(rs_self->cancelled && !rs_self->ignores_cancel))
        error = rs_wait(&self, until) ? 0 : ETIMEDOUT;
    if (!self.signalled) *link_to(condition, &self) = self.next;
    lock(mutex, RS_NEVER);
    if (!self.signalled && rs_test_cancel) rs_test_cancel();
    return error;
}

int pthread_cond_wait(pthread_cond_t *condition, pthread_mutex_t *mutex) {
    return pthread_cond_timedwait(condition, mutex, NULL);
}

int pthread_cond_signal(pthread_cond_t *condition) {
    struct rs_waiter *first = condition->rs_first;
    if (first) {
        condition->rs_first = first->next;
        first->signalled = 1;
        rs_wake(first);
    }
    return 0;
}

int pthread_cond_broadcast(pthread_cond_t *condition) {
    while (condition->rs_first) pthread_cond_signal(condition);
    return 0;
}

int pthread_once(pthread_once_t *state, void (*function)(void)) {
    while (*state == BEGUN) rs_wait(state, RS_NEVER);
    if (*state == NOT_BEGUN) {
        *state = BEGUN;
        function();
        *state = DONE;
        rs_wake(state);
    }
    return 0;
}
