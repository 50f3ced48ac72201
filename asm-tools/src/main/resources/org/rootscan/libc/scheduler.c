/*
 * Whose turn it is. With this file in a program, to sleep is to wait for a deadline.
 *
 * Defines: rs_first_thread rs_self rs_deliver_signals rs_alarm_at rs_test_cancel rs_now rs_moment_of
 * rs_wait rs_wake rs_yield_point rs_add_thread rs_end_thread rs_begin_turn sched_yield nanosleep
 */
#include <errno.h>
#include <rootscan/scheduler.h>
#include <sched.h>
#include <stdlib.h>

#define SECOND 1000000000

/* How many yield points a turn lasts. It is prime, so that turns do not keep ending at one place in a loop. */
#define TURN 61

struct rs_thread rs_first_thread = {.next = &rs_first_thread}, *rs_self = &rs_first_thread;
void (*rs_deliver_signals)(void);
rs_moment rs_alarm_at = RS_NEVER;
void (*rs_test_cancel)(void);

/* No thread can free the stack that it is on, so the next one does. */
static struct rs_thread *just_ended;

rs_moment rs_moment_of(const struct timespec *time) {
    if (!time) return RS_NEVER;
    if (time->tv_nsec < 0 || time->tv_nsec >= SECOND) return -1;
    rs_moment seconds = time->tv_sec;
    return seconds < 0 ? 0 : seconds >= RS_NEVER / SECOND / 2 ? RS_NEVER / 2 : seconds * SECOND + time->tv_nsec;
}

rs_moment rs_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return rs_moment_of(&now);
}

static const void *key_of(struct rs_thread *thread) { return thread == &rs_first_thread ? NULL : thread; }

static int is_due(rs_moment deadline) { return deadline != RS_NEVER && deadline <= rs_now(); }

/* The next in the ring that can run. If none can, the clock goes straight to the first deadline. */
static struct rs_thread *choose(struct rs_thread *first) {
    for (;;) {
        rs_moment soonest = rs_alarm_at;
        struct rs_thread *thread = first;
        do {
            if (!thread->awaited || is_due(thread->deadline) || is_due(rs_alarm_at)) return thread;
            if (thread->deadline < soonest) soonest = thread->deadline;
            thread = thread->next;
        } while (thread != first);
        if (soonest == RS_NEVER) rs_deadlock();
        rs_moment span = soonest - rs_now();
        if (span > 0) rs_advance_clock(&(struct timespec){span / SECOND, span % SECOND});
    }
}

void rs_begin_turn(void) {
    struct rs_thread *ended = just_ended;
    rs_self->awaited = NULL;
    if (ended && ended != &rs_first_thread) {
        rs_drop_thread_locals(ended);
        free(ended->own_block);
        if (ended->detached) free(ended);
    }
    just_ended = NULL;
    if (rs_deliver_signals) rs_deliver_signals();
}

static void end_turn(void) {
    struct rs_thread *self = rs_self, *next = choose(self->next);
    if (next != self) {
        rs_self = next;
        rs_use_thread_locals(key_of(next));
        swapcontext(&self->context, &next->context);
    }
    rs_begin_turn();
}

int rs_wait(const void *object, rs_moment deadline) {
    if (is_due(deadline)) return 0;
    rs_self->awaited = object;
    rs_self->deadline = deadline;
    end_turn();
    return 1;
}

void rs_wake(const void *object) {
    for (struct rs_thread *thread = rs_self->next; thread != rs_self; thread = thread->next)
        if (thread->awaited == object) thread->awaited = NULL;
}

void rs_yield_point(void) {
    static unsigned passed;
    if ((rs_self->next != rs_self || rs_alarm_at != RS_NEVER) && ++passed % TURN == 0) end_turn();
}

int sched_yield(void) {
    end_turn();
    return 0;
}

static struct rs_thread *before_self(void) {
    struct rs_thread *thread = rs_self;
    while (thread->next != rs_self) thread = thread->next;
    return thread;
}

void rs_add_thread(struct rs_thread *thread) {
    before_self()->next = thread;
    thread->next = rs_self;
}

void rs_end_thread(void) {
    struct rs_thread *self = rs_self;
    if (self->next == self) exit(0);
    self->ended = 1;
    rs_wake(self);
    before_self()->next = self->next;
    just_ended = self;
    rs_self = choose(self->next);
    rs_use_thread_locals(key_of(rs_self));
    setcontext(&rs_self->context);
    __builtin_unreachable();
}

int nanosleep(const struct timespec *span, struct timespec *left) {
    rs_moment length = rs_moment_of(span);
    unsigned long handled = rs_self->handled;
    if (length < 0 || span->tv_sec < 0) return errno = EINVAL, -1;
    rs_moment deadline = rs_now() + length;
    if (rs_self->next != rs_self) end_turn();
    do {
        if (rs_test_cancel) rs_test_cancel();
        if (rs_self->handled != handled) {
            rs_moment rest = deadline - rs_now();
            if (left) *left = rest > 0 ? (struct timespec){rest / SECOND, rest % SECOND} : (struct timespec){0, 0};
            return errno = EINTR, -1;
        }
    } while (rs_wait(span, deadline));
    return 0;
}
