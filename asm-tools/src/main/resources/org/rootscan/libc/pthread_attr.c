/*
 * How a thread is to be made.
 *
 * Defines: pthread_attr_init pthread_attr_destroy pthread_attr_setdetachstate
 * pthread_attr_getdetachstate pthread_attr_setstacksize pthread_attr_getstacksize
 * pthread_attr_setstack pthread_attr_getstack pthread_attr_setguardsize pthread_attr_getguardsize
 * pthread_attr_setscope
 */
#include <errno.h>
#include <pthread.h>

/* Stacks come out of the machine's memory, which is small beside a real address space. */
#define USUAL_STACK (1 << 20)

int pthread_attr_init(pthread_attr_t *attributes) {
    *attributes = (pthread_attr_t){.rs_size = USUAL_STACK};
    return 0;
}

int pthread_attr_destroy(pthread_attr_t *attributes) { return (void)attributes, 0; }

int pthread_attr_setdetachstate(pthread_attr_t *attributes, int state) {
    if (state != PTHREAD_CREATE_JOINABLE && state != PTHREAD_CREATE_DETACHED) return EINVAL;
    attributes->rs_detached = state;
    return 0;
}

int pthread_attr_getdetachstate(const pthread_attr_t *attributes, int *state) { return *state = attributes->rs_detached, 0; }

int pthread_attr_setstacksize(pthread_attr_t *attributes, size_t size) {
    return pthread_attr_setstack(attributes, attributes->rs_stack, size);
}

int pthread_attr_getstacksize(const pthread_attr_t *attributes, size_t *size) { return *size = attributes->rs_size, 0; }

int pthread_attr_setstack(pthread_attr_t *attributes, void *stack, size_t size) {
    if (size < PTHREAD_STACK_MIN) return EINVAL;
    attributes->rs_stack = stack;
    attributes->rs_size = size & -16;
    return 0;
}

int pthread_attr_getstack(const pthread_attr_t *attributes, void **stack, size_t *size) {
    *stack = attributes->rs_stack;
    return pthread_attr_getstacksize(attributes, size);
}

/* The machine checks each stack's limit itself, so a guard takes no room. */
int pthread_attr_setguardsize(pthread_attr_t *attributes, size_t size) { return attributes->rs_guard = size, 0; }

int pthread_attr_getguardsize(const pthread_attr_t *attributes, size_t *size) { return *size = attributes->rs_guard, 0; }

int pthread_attr_setscope(pthread_attr_t *attributes, int scope) {
    return (void)attributes, scope == PTHREAD_SCOPE_SYSTEM ? 0 : ENOTSUP;
}
