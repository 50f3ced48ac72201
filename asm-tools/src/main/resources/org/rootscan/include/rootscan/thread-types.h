/* The types of POSIX threads. All zeros is the default for each. */
#ifndef ROOTSCAN_THREAD_TYPES_H
#define ROOTSCAN_THREAD_TYPES_H

#include <rootscan/base.h>

typedef unsigned long pthread_t;
typedef unsigned pthread_key_t;
typedef int pthread_once_t;
typedef volatile int pthread_spinlock_t;

typedef struct {
    void *rs_stack;
    size_t rs_size, rs_guard;
    int rs_detached;
} pthread_attr_t;

typedef struct {
    int rs_type;
    unsigned rs_depth;
    pthread_t rs_owner;
} pthread_mutex_t;

typedef struct {
    struct rs_waiter *rs_first;
} pthread_cond_t;

typedef struct {
    unsigned rs_readers;
    pthread_t rs_writer;
} pthread_rwlock_t;

typedef struct {
    unsigned rs_count, rs_arrived, rs_round;
} pthread_barrier_t;

typedef struct {
    int rs_value;
} pthread_mutexattr_t, pthread_condattr_t, pthread_rwlockattr_t, pthread_barrierattr_t;

#endif
