/*
 * C11's threads, which are POSIX's under other names.
 *
 * Defines: thrd_create thrd_join thrd_exit thrd_detach thrd_current thrd_equal thrd_sleep
 * thrd_yield call_once mtx_init mtx_destroy mtx_lock mtx_trylock mtx_timedlock mtx_unlock cnd_init
 * cnd_destroy cnd_signal cnd_broadcast cnd_wait cnd_timedwait tss_create tss_delete tss_get tss_set
 */
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <threads.h>

struct start {
    thrd_start_t function;
    void *argument;
};

static int outcome(int error) {
    switch (error) {
    case 0: return thrd_success;
    case EBUSY: return thrd_busy;
    case ETIMEDOUT: return thrd_timedout;
    case ENOMEM:
    case EAGAIN: return thrd_nomem;
    default: return thrd_error;
    }
}

static void *thrd_start(void *block) {
    struct start start = *(struct start *)block;
    free(block);
    return (void *)(long)start.function(start.argument);
}

int thrd_create(thrd_t *thread, thrd_start_t function, void *argument) {
    struct start *start = malloc(sizeof *start);
    if (!start) return thrd_nomem;
    *start = (struct start){function, argument};
    int error = pthread_create(thread, NULL, thrd_start, start);
    if (error) free(start);
    return outcome(error);
}

int thrd_join(thrd_t thread, int *result) {
    void *value;
    int error = pthread_join(thread, &value);
    if (!error && result) *result = (int)(long)value;
    return outcome(error);
}

RS_NORETURN void thrd_exit(int result) { pthread_exit((void *)(long)result); }

int thrd_detach(thrd_t thread) { return outcome(pthread_detach(thread)); }

thrd_t thrd_current(void) { return pthread_self(); }

int thrd_equal(thrd_t one, thrd_t other) { return one == other; }

int thrd_sleep(const struct timespec *span, struct timespec *left) {
    return !nanosleep(span, left) ? 0 : errno == EINTR ? -1 : -2;
}

void thrd_yield(void) { sched_yield(); }

void call_once(once_flag *flag, void (*function)(void)) { pthread_once(flag, function); }

int mtx_init(mtx_t *mutex, int type) {
    *mutex = (mtx_t){.rs_type = type & mtx_recursive ? PTHREAD_MUTEX_RECURSIVE : PTHREAD_MUTEX_NORMAL};
    return thrd_success;
}

void mtx_destroy(mtx_t *mutex) { pthread_mutex_destroy(mutex); }

int mtx_lock(mtx_t *mutex) { return outcome(pthread_mutex_lock(mutex)); }

int mtx_trylock(mtx_t *mutex) { return outcome(pthread_mutex_trylock(mutex)); }

int mtx_timedlock(mtx_t *mutex, const struct timespec *deadline) { return outcome(pthread_mutex_timedlock(mutex, deadline)); }

int mtx_unlock(mtx_t *mutex) { return outcome(pthread_mutex_unlock(mutex)); }

int cnd_init(cnd_t *condition) { return outcome(pthread_cond_init(condition, NULL)); }

void cnd_destroy(cnd_t *condition) { pthread_cond_destroy(condition); }

int cnd_signal(cnd_t *condition) { return outcome(pthread_cond_signal(condition)); }

int cnd_broadcast(cnd_t *condition) { return outcome(pthread_cond_broadcast(condition)); }

int cnd_wait(cnd_t *condition, mtx_t *mutex) { return outcome(pthread_cond_wait(condition, mutex)); }

int cnd_timedwait(cnd_t *condition, mtx_t *mutex, const struct timespec *deadline) {
    return outcome(pthread_cond_timedwait(condition, mutex, deadline));
}

int tss_create(tss_t *key, tss_dtor_t destructor) { return pthread_key_create(key, destructor) ? thrd_error : thrd_success; }

void tss_delete(tss_t key) { pthread_key_delete(key); }

void *tss_get(tss_t key) { return pthread_getspecific(key); }

int tss_set(tss_t key, void *value) { return pthread_setspecific(key, value) ? thrd_error : thrd_success; }
