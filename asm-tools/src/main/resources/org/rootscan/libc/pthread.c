/*
 * The life of a thread, and what it keeps for itself.
 *
 * Defines: pthread_create pthread_exit pthread_join pthread_detach pthread_self pthread_equal
 * pthread_cancel pthread_testcancel pthread_setcancelstate pthread_setcanceltype rs_push_cleanup
 * rs_pop_cleanup pthread_key_create pthread_key_delete pthread_getspecific pthread_setspecific
 * pthread_atfork pthread_setname_np pthread_getname_np pthread_getattr_np
 */
#include <errno.h>
#include <pthread.h>
#include <rootscan/scheduler.h>
#include <stdlib.h>
#include <string.h>

#define KEYS 1024
#define DESTRUCTOR_ROUNDS 4

/* A backing store takes as much again as the stack. */
#define HALVES (1 + __ROOTSCAN_HAS_BACKING_STORE__)

static struct {
    int used;
    void (*destructor)(void *);
} keys[KEYS];

static struct rs_thread *thread_of(pthread_t thread) { return (struct rs_thread *)thread; }

static void thread_start(void) {
    rs_begin_turn();
    pthread_exit(rs_self->function(rs_self->argument));
}

int pthread_create(pthread_t *made, const pthread_attr_t *attributes, void *(*function)(void *), void *argument) {
    pthread_attr_t wanted;
    if (attributes) wanted = *attributes;
    else pthread_attr_init(&wanted);
    struct rs_thread *thread = calloc(1, sizeof *thread);
    if (!thread) return EAGAIN;
    thread->stack_size = wanted.rs_stack ? wanted.rs_size / HALVES : wanted.rs_size;
    thread->stack = wanted.rs_stack ? wanted.rs_stack : (thread->own_block = calloc(HALVES, thread->stack_size));
    if (!thread->stack) return free(thread), EAGAIN;
    thread->function = function;
    thread->argument = argument;
    thread->detached = wanted.rs_detached;
    thread->blocked = rs_self->blocked;
    thread->context.uc_stack.ss_sp = thread->stack;
    thread->context.uc_stack.ss_size = HALVES * thread->stack_size;
    makecontext(&thread->context, thread_start, 0);
    *made = (pthread_t)thread;
    rs_add_thread(thread);
    return 0;
}

static int run_destructors(void) {
    int ran = 0;
    for (unsigned key = 0; key < rs_self->specific_count; key++) {
        void *value = rs_self->specific[key];
        if (value && keys[key].destructor) {
            rs_self->specific[key] = NULL;
            keys[key].destructor(value);
            ran = 1;
        }
    }
    return ran;
}

RS_NORETURN void pthread_exit(void *result) {
    rs_self->ignores_cancel = 1;
    while (rs_self->cleanups) rs_pop_cleanup(1);
    for (int round = 0; round < DESTRUCTOR_ROUNDS && run_destructors();) round++;
    free(rs_self->specific);
    rs_self->specific = NULL;
    rs_self->specific_count = 0;
    rs_self->result = result;
    rs_end_thread();
}

static void forget(struct rs_thread *thread) {
    if (thread != &rs_first_thread) free(thread);
}

int pthread_join(pthread_t thread, void **result) {
    struct rs_thread *other = thread_of(thread);
    if (other == rs_self) return EDEADLK;
    if (other->detached) return EINVAL;
    while (!other->ended) {
        pthread_testcancel();
        rs_wait(other, RS_NEVER);
    }
    if (result) *result = other->result;
    forget(other);
    return 0;
}

int pthread_detach(pthread_t thread) {
    if (thread_of(thread)->detached) return EINVAL;
    thread_of(thread)->detached = 1;
    if (thread_of(thread)->ended) forget(thread_of(thread));
    return 0;
}

pthread_t pthread_self(void) { return (pthread_t)rs_self; }

int pthread_equal(pthread_t one, pthread_t other) { return one == other; }

int pthread_cancel(pthread_t thread) {
    rs_test_cancel = pthread_testcancel;
    thread_of(thread)->cancelled = 1;
    thread_of(thread)->awaited = NULL;
    return 0;
}

void pthread_testcancel(void) {
    rs_yield_point();
    if (rs_self->cancelled && !rs_self->ignores_cancel) pthread_exit(PTHREAD_CANCELED);
}

int pthread_setcancelstate(int state, int *old) {
    if (state != PTHREAD_CANCEL_ENABLE && state != PTHREAD_CANCEL_DISABLE) return EINVAL;
    if (old) *old = rs_self->ignores_cancel;
    rs_self->ignores_cancel = state;
    return 0;
}

int pthread_setcanceltype(int type, int *old) {
    if (old) *old = PTHREAD_CANCEL_DEFERRED;
    return type == PTHREAD_CANCEL_DEFERRED ? 0 : type == PTHREAD_CANCEL_ASYNCHRONOUS ? ENOSYS : EINVAL;
}

void rs_push_cleanup(struct rs_cleanup *cleanup, void (*function)(void *), void *argument) {
    *cleanup = (struct rs_cleanup){rs_self->cleanups, function, argument};
    rs_self->cleanups = cleanup;
}

void rs_pop_cleanup(int runs) {
    struct rs_cleanup *cleanup = rs_self->cleanups;
    rs_self->cleanups = cleanup->rs_next;
    if (runs) cleanup->rs_function(cleanup->rs_argument);
}

int pthread_key_create(pthread_key_t *key, void (*destructor)(void *)) {
    for (unsigned i = 0; i < KEYS; i++) {
        if (!keys[i].used) {
            keys[i].used = 1;
            keys[i].destructor = destructor;
            *key = i;
            return 0;
        }
    }
    return EAGAIN;
}

int pthread_key_delete(pthread_key_t key) {
    struct rs_thread *thread = rs_self;
    if (key >= KEYS || !keys[key].used) return EINVAL;
    keys[key].used = 0;
    do {
        if (key < thread->specific_count) thread->specific[key] = NULL;
    } while ((thread = thread->next) != rs_self);
    return 0;
}

void *pthread_getspecific(pthread_key_t key) { return key < rs_self->specific_count ? rs_self->specific[key] : NULL; }

int pthread_setspecific(pthread_key_t key, const void *value) {
    if (key >= KEYS || !keys[key].used) return EINVAL;
    if (key >= rs_self->specific_count) {
        void **longer = realloc(rs_self->specific, (key + 1) * sizeof *longer);
        if (!longer) return ENOMEM;
        rs_self->specific = longer;
        while (rs_self->specific_count <= key) longer[rs_self->specific_count++] = NULL;
    }
    rs_self->specific[key] = (void *)value;
    return 0;
}

/* There is no fork, so the handlers are never due. */
int pthread_atfork(void (*before)(void), void (*parent)(void), void (*child)(void)) {
    return (void)before, (void)parent, (void)child, 0;
}

int pthread_setname_np(pthread_t thread, const char *name) {
    if (strlen(name) >= sizeof rs_self->name) return ERANGE;
    strcpy(thread_of(thread)->name, name);
    return 0;
}

int pthread_getname_np(pthread_t thread, char *name, size_t size) {
    if (size < sizeof rs_self->name) return ERANGE;
    strcpy(name, thread_of(thread)->name);
    return 0;
}

int pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes) {
    struct rs_thread *other = thread_of(thread);
    *attributes = (pthread_attr_t){other->stack, other->stack_size, 0, other->detached};
    if (other == &rs_first_thread) attributes->rs_stack = rs_first_stack(&attributes->rs_size);
    return 0;
}
