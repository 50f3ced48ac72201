/*
 * Signals that the program sends to itself. A handler runs on the stack of the thread that gets the
 * signal: at once, or when that thread next has its turn.
 *
 * Defines: signal raise abort sigaction sigaltstack siginterrupt kill pthread_kill sigemptyset sigfillset
 * sigaddset sigdelset sigismember sigprocmask pthread_sigmask sigpending sigsuspend sigwait pause alarm
 */
#include <errno.h>
#include <rootscan/scheduler.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#define SECOND 1000000000
#define BIT(number) ((rs_signals)1 << ((number) - 1))
#define UNSTOPPABLE (BIT(SIGKILL) | BIT(SIGSTOP))

/* Nothing could continue a program that had stopped, so the signals that stop one are among these. */
#define HARMLESS                                                                                 \
    (BIT(SIGCHLD) | BIT(SIGCONT) | BIT(SIGURG) | BIT(SIGWINCH) | BIT(SIGSTOP) | BIT(SIGTSTP) | \
     BIT(SIGTTIN) | BIT(SIGTTOU))

static struct sigaction actions[NSIG];

/* Those sent to the process, for the first thread that does not block them. */
static rs_signals shared;

static int is_signal(int number) { return number > 0 && number < NSIG; }

static int fail(int error) { return error ? (errno = error, -1) : 0; }

/* Takes the lowest of some signals that is pending, or gives 0. */
static int take(rs_signals among) {
    rs_signals *from = rs_self->pending & among ? &rs_self->pending : &shared;
    int number = *from & among ? __builtin_ctzll(*from & among) + 1 : 0;
    if (number) *from &= ~BIT(number);
    return number;
}

static void handle(int number) {
    struct sigaction action = actions[number];
    rs_signals blocked = rs_self->blocked;
    if (action.sa_handler == SIG_DFL && !(HARMLESS & BIT(number))) rs_end_by_signal(number);
    if (action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN) return;
    if (action.sa_flags & SA_RESETHAND) actions[number].sa_handler = SIG_DFL;
    rs_self->blocked |= (action.sa_mask.rs_bits | (action.sa_flags & SA_NODEFER ? 0 : BIT(number))) & ~UNSTOPPABLE;
    rs_self->handled++;
    if (action.sa_flags & SA_SIGINFO) {
        siginfo_t information = {.si_signo = number, .si_pid = getpid()};
        ucontext_t context = {0};
        getcontext(&context);
        action.sa_sigaction(number, &information, &context);
    } else {
        action.sa_handler(number);
    }
    rs_self->blocked = blocked;
}

static void post(rs_signals *pending, int number);

static void deliver(void) {
    if (rs_alarm_at != RS_NEVER && rs_alarm_at <= rs_now()) {
        rs_alarm_at = RS_NEVER;
        post(&shared, SIGALRM);
    }
    for (int number; (number = take(~rs_self->blocked));) handle(number);
}

/* Every thread looks up from its wait, and those that the signal is not for go back to it. */
static void post(rs_signals *pending, int number) {
    *pending |= BIT(number);
    rs_deliver_signals = deliver;
    for (struct rs_thread *thread = rs_self->next; thread != rs_self; thread = thread->next) thread->awaited = NULL;
}

static int send(rs_signals *pending, int number) {
    if (!is_signal(number)) return number ? EINVAL : 0;
    post(pending, number);
    deliver();
    return 0;
}

int raise(int number) { return fail(send(&rs_self->pending, number)); }

int pthread_kill(pthread_t thread, int number) { return send(&((struct rs_thread *)thread)->pending, number); }

int kill(pid_t process, int number) {
    return fail(process == getpid() || process == 0 ? send(&shared, number) : ESRCH);
}

void abort(void) {
    rs_self->blocked &= ~BIT(SIGABRT);
    if (actions[SIGABRT].sa_handler != SIG_DFL) raise(SIGABRT);
    rs_end_by_signal(SIGABRT);
}

unsigned alarm(unsigned seconds) {
    rs_moment now = rs_now(), left = rs_alarm_at == RS_NEVER ? 0 : rs_alarm_at - now;
    rs_alarm_at = seconds ? now + (rs_moment)seconds * SECOND : RS_NEVER;
    rs_deliver_signals = deliver;
    return left <= 0 ? 0 : left < SECOND ? 1 : (left + SECOND / 2) / SECOND;
}

int sigaction(int number, const struct sigaction *action, struct sigaction *old) {
    if (!is_signal(number) || (action && UNSTOPPABLE & BIT(number))) return fail(EINVAL);
    struct sigaction before = actions[number];
    if (action) actions[number] = *action;
    if (action && action->sa_handler == SIG_IGN) take(BIT(number));
    if (old) *old = before;
    return 0;
}

void (*signal(int number, void (*handler)(int)))(int) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    return sigaction(number, &action, &action) ? SIG_ERR : action.sa_handler;
}

int siginterrupt(int number, int interrupts) {
    if (!is_signal(number)) return fail(EINVAL);
    actions[number].sa_flags = (actions[number].sa_flags & ~SA_RESTART) | (interrupts ? 0 : SA_RESTART);
    return 0;
}

/* It is only remembered. Such a stack is for a handler of stack overflow, which is a fault here. */
int sigaltstack(const stack_t *stack, stack_t *old) {
    static stack_t current = {.ss_flags = SS_DISABLE};
    stack_t before = current;
    if (stack) current = *stack;
    if (old) *old = before;
    return 0;
}

int sigemptyset(sigset_t *set) { return set->rs_bits = 0, 0; }

int sigfillset(sigset_t *set) { return set->rs_bits = ~(rs_signals)0, 0; }

int sigaddset(sigset_t *set, int number) { return is_signal(number) ? set->rs_bits |= BIT(number), 0 : fail(EINVAL); }

int sigdelset(sigset_t *set, int number) { return is_signal(number) ? set->rs_bits &= ~BIT(number), 0 : fail(EINVAL); }

int sigismember(const sigset_t *set, int number) {
    return is_signal(number) ? (set->rs_bits & BIT(number)) != 0 : fail(EINVAL);
}

int pthread_sigmask(int how, const sigset_t *set, sigset_t *old) {
    rs_signals before = rs_self->blocked;
    if (set) {
        if (how != SIG_BLOCK && how != SIG_UNBLOCK && how != SIG_SETMASK) return EINVAL;
        rs_signals after = how == SIG_BLOCK ? before | set->rs_bits : how == SIG_UNBLOCK ? before & ~set->rs_bits : set->rs_bits;
        rs_self->blocked = after & ~UNSTOPPABLE;
    }
    if (old) old->rs_bits = before;
    deliver();
    return 0;
}

int sigprocmask(int how, const sigset_t *set, sigset_t *old) { return fail(pthread_sigmask(how, set, old)); }

int sigpending(sigset_t *set) { return set->rs_bits = rs_self->pending | shared, 0; }

int sigsuspend(const sigset_t *mask) {
    unsigned long handled = rs_self->handled;
    sigset_t before;
    pthread_sigmask(SIG_SETMASK, mask, &before);
    while (rs_self->handled == handled) {
        if (rs_test_cancel) rs_test_cancel();
        rs_wait(actions, RS_NEVER);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return fail(EINTR);
}

int pause(void) { return sigsuspend(&(sigset_t){rs_self->blocked}); }

int sigwait(const sigset_t *set, int *number) {
    while (!(*number = take(set->rs_bits))) {
        if (rs_test_cancel) rs_test_cancel();
        rs_wait(actions, RS_NEVER);
    }
    return 0;
}
