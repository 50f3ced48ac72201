/* POSIX's threads and C11's. What it prints does not depend on the order of their turns. */
#define _GNU_SOURCE
#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdio.h>
#include <threads.h>
#include <unistd.h>

#define SHOW(expression) printf("%s = %ld\n", #expression, (long)(expression))
#define WORKERS 4

static _Thread_local long own = 7;
static _Thread_local _Alignas(64) char zeros[100];
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static pthread_rwlock_t shared = PTHREAD_RWLOCK_INITIALIZER;
static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_barrier_t barrier;
static pthread_key_t key;
static sem_t ready;
static long total, begun, item, sum;
static atomic_long destroyed, serial;
static atomic_flag spin = ATOMIC_FLAG_INIT;
static atomic_int flag;
static volatile int plain_flag;

static void begin(void) { sched_yield(), begun++; }

static void destroy(void *value) { destroyed += (long)value; }

static void *work(void *argument) {
    long number = (long)argument;
    pthread_once(&once, begin);
    pthread_setspecific(key, argument);
    own += number;
    zeros[99] += (char)number;
    errno = (int)number;
    for (int i = 0; i < 20; i++) {
        pthread_mutex_lock(&lock);
        long before = total;
        sched_yield();
        total = before + 1;
        pthread_mutex_unlock(&lock);
        while (atomic_flag_test_and_set(&spin)) continue;
        before = sum;
        sched_yield();
        sum = before + number;
        atomic_flag_clear(&spin);
    }
    serial += pthread_barrier_wait(&barrier) == PTHREAD_BARRIER_SERIAL_THREAD;
    int intact = errno == number && pthread_getspecific(key) == argument && (long)zeros % 64 == 0;
    return (void *)(own * 100 + zeros[99] * 10 + intact);
}

static void *consume(void *unused) {
    long taken = 0;
    pthread_mutex_lock(&lock);
    for (int i = 0; i < 10; i++) {
        while (!item) pthread_cond_wait(&changed, &lock);
        taken += item, item = 0;
        pthread_cond_broadcast(&changed);
    }
    pthread_mutex_unlock(&lock);
    return (void)unused, (void *)taken;
}

static void unlock(void *mutex) { puts("cleanup"), pthread_mutex_unlock(mutex); }

static void *wait_for_ever(void *unused) {
    pthread_mutex_lock(&lock);
    pthread_cleanup_push(unlock, &lock);
    sem_post(&ready);
    for (;;) pthread_cond_wait(&changed, &lock);
    pthread_cleanup_pop(0);
    return unused;
}

static void *raise_flags(void *unused) {
    usleep(100);
    flag = 1;
    while (flag != 2) continue;
    plain_flag = 1;
    return unused;
}

static void *try_locks(void *unused) {
    SHOW(pthread_mutex_trylock(&lock) == EBUSY);
    SHOW(pthread_rwlock_trywrlock(&shared) == EBUSY);
    SHOW(pthread_rwlock_tryrdlock(&shared));
    pthread_rwlock_unlock(&shared);
    return unused;
}

static void *on_own_stack(void *unused) {
    pthread_attr_t attributes;
    void *low;
    size_t size;
    pthread_getattr_np(pthread_self(), &attributes);
    pthread_attr_getstack(&attributes, &low, &size);
    pthread_attr_destroy(&attributes);
    return (void)unused, (void *)(long)((char *)&size > (char *)low && (char *)&size < (char *)low + size);
}

static void *outlive_main(void *first) {
    pthread_join((pthread_t)first, NULL);
    puts("after main");
    return NULL;
}

static int square(void *number) { thrd_exit(*(int *)number * *(int *)number); }

static void *result_of(void *(*function)(void *)) {
    pthread_t thread;
    void *result;
    pthread_create(&thread, NULL, function, NULL);
    pthread_join(thread, &result);
    return result;
}

static void kinds_of_mutex(void) {
    pthread_mutexattr_t attributes;
    pthread_mutex_t mutex;
    pthread_mutexattr_init(&attributes);
    for (int type = PTHREAD_MUTEX_RECURSIVE; type <= PTHREAD_MUTEX_ERRORCHECK; type++) {
        pthread_mutexattr_settype(&attributes, type);
        pthread_mutex_init(&mutex, &attributes);
        for (int i = 0; i < 2; i++) SHOW(pthread_mutex_lock(&mutex));
        for (int i = 0; i < 3; i++) SHOW(pthread_mutex_unlock(&mutex));
    }
}

int main(void) {
    pthread_t threads[WORKERS];
    void *result;
    struct timespec soon;
    pthread_key_create(&key, destroy);
    pthread_barrier_init(&barrier, NULL, WORKERS);
    own = 1;
    for (long i = 0; i < WORKERS; i++) pthread_create(&threads[i], NULL, work, (void *)(i + 1));
    for (int i = 0; i < WORKERS; i++) pthread_join(threads[i], &result), SHOW(result);
    printf("%ld %ld %ld %ld %ld %ld\n", total, sum, begun, (long)destroyed, (long)serial, own);

    pthread_create(threads, NULL, consume, NULL);
    pthread_mutex_lock(&lock);
    for (long i = 1; i <= 10; i++) {
        while (item) pthread_cond_wait(&changed, &lock);
        item = i;
        pthread_cond_signal(&changed);
    }
    pthread_mutex_unlock(&lock);
    pthread_join(threads[0], &result), SHOW(result);

    sem_init(&ready, 0, 0);
    SHOW(sem_trywait(&ready) == -1 && errno == EAGAIN);
    pthread_create(threads, NULL, wait_for_ever, NULL);
    sem_wait(&ready);
    pthread_cancel(threads[0]);
    pthread_join(threads[0], &result), SHOW(result == PTHREAD_CANCELED);

    pthread_create(threads, NULL, raise_flags, NULL);
    while (!flag) continue;
    flag = 2;
    while (!plain_flag) continue;
    SHOW(pthread_join(threads[0], NULL));

    clock_gettime(CLOCK_REALTIME, &soon);
    soon.tv_nsec = soon.tv_nsec < 990000000 ? soon.tv_nsec + 1000000 : soon.tv_nsec;
    pthread_mutex_lock(&lock);
    SHOW(pthread_cond_timedwait(&changed, &lock, &soon) == ETIMEDOUT);
    pthread_rwlock_rdlock(&shared);
    result_of(try_locks);
    kinds_of_mutex();
    SHOW(result_of(on_own_stack));
    SHOW(on_own_stack(NULL));
    SHOW(pthread_join(pthread_self(), NULL) == EDEADLK);

    thrd_t thread;
    int number = 12;
    SHOW(thrd_create(&thread, square, &number) == thrd_success && thrd_join(thread, &number) == thrd_success);
    SHOW(number);

    pthread_create(threads, NULL, outlive_main, (void *)pthread_self());
    pthread_detach(threads[0]);
    pthread_exit(NULL);
}
