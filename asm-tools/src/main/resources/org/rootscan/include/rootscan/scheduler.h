/*
 * The library's own: what its threads, locks and signals share. Threads take turns in a fixed order,
 * and only inside a call, so nothing here needs a lock and every run is the same.
 */
#ifndef ROOTSCAN_SCHEDULER_H
#define ROOTSCAN_SCHEDULER_H

#include <time.h>
#include <ucontext.h>

/* Nanoseconds on the one clock. */
typedef __INT64_TYPE__ rs_moment;
#define RS_NEVER __INT64_MAX__

/* Bit n - 1 stands for signal n. */
typedef __UINT64_TYPE__ rs_signals;

struct rs_thread {
    struct rs_thread *next; /* In the ring of those that have not ended. */
    ucontext_t context;
    const void *awaited;    /* Null if it can run. */
    rs_moment deadline;

    rs_signals blocked, pending;
    unsigned long handled;  /* How many signal handlers it has run. */

    void *(*function)(void *);
    void *argument, *result;
    void *stack, *own_block;
    size_t stack_size;
    int detached, ended, cancelled, ignores_cancel;
    struct rs_cleanup *cleanups;
    void **specific;
    unsigned specific_count;
    char name[16];
};

extern struct rs_thread rs_first_thread, *rs_self;

/* The signal code sets these once it is used: what a thread does on getting its turn, and when. */
extern void (*rs_deliver_signals)(void);
extern rs_moment rs_alarm_at;

rs_moment rs_now(void);

/* RS_NEVER for null, and -1 for a time that is not valid. */
rs_moment rs_moment_of(const struct timespec *time);

/* Lets other threads run until something happens to an object, or for no reason. False once the deadline has passed. */
int rs_wait(const void *object, rs_moment deadline);
void rs_wake(const void *object);

/* Now and then, lets other threads run. Compiled code calls it where it may be spinning. */
void rs_yield_point(void);

void rs_add_thread(struct rs_thread *thread);
RS_NORETURN void rs_end_thread(void);

/* What a thread does first on each turn. */
void rs_begin_turn(void);

/* Ends the thread if it has been cancelled. Null until a thread has been. */
extern void (*rs_test_cancel)(void);

RS_DECLARATIONS

#endif
