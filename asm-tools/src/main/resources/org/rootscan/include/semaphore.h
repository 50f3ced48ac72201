/* Semaphores without names. */
#ifndef ROOTSCAN_SEMAPHORE_H
#define ROOTSCAN_SEMAPHORE_H

#include <time.h>

typedef struct {
    unsigned rs_value;
} sem_t;

int sem_init(sem_t *semaphore, int shared, unsigned value);
int sem_destroy(sem_t *semaphore);
int sem_post(sem_t *semaphore);
int sem_wait(sem_t *semaphore);
int sem_trywait(sem_t *semaphore);
int sem_timedwait(sem_t *semaphore, const struct timespec *deadline);
int sem_getvalue(sem_t *semaphore, int *value);

#endif
