/* Signals that a program sends itself. The last one ends it. */
#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define SHOW(expression) printf("%s = %ld\n", #expression, (long)(expression))

static sigjmp_buf escape;
static sem_t stopped;
static _Thread_local int who;

static int is_blocked(int number) {
    sigset_t mask;
    sigprocmask(SIG_BLOCK, NULL, &mask);
    return sigismember(&mask, number);
}

static void note(int number) { printf("signal %d on thread %d, blocked %d\n", number, who, is_blocked(number)); }

static void inform(int number, siginfo_t *information, void *context) {
    printf("informed %d %d %d %d\n", number, information->si_signo, context != NULL, is_blocked(SIGTERM));
}

static void jump(int number) { siglongjmp(escape, number); }

/* As a collector stops the world. */
static void stop(int number) {
    sigset_t mask;
    sigfillset(&mask);
    sigdelset(&mask, SIGUSR2);
    sem_post(&stopped);
    sigsuspend(&mask);
    printf("resumed from %d\n", number);
    sem_post(&stopped);
}

static void *idle(void *done) {
    who = 1;
    sem_post(&stopped);
    while (sem_wait(done)) continue;
    return NULL;
}

static void stop_a_thread(void) {
    struct sigaction action = {.sa_handler = stop};
    pthread_t thread;
    sem_t done;
    sem_init(&done, 0, 0);
    sem_init(&stopped, 0, 0);
    sigfillset(&action.sa_mask);
    sigaction(SIGUSR1, &action, NULL);
    signal(SIGUSR2, note);
    pthread_create(&thread, NULL, idle, &done);
    sem_wait(&stopped);
    pthread_kill(thread, SIGUSR1);
    sem_wait(&stopped);
    puts("stopped");
    pthread_kill(thread, SIGUSR2);
    sem_wait(&stopped);
    sem_post(&done);
    pthread_join(thread, NULL);
}

int main(void) {
    struct sigaction action = {.sa_sigaction = inform, .sa_flags = SA_SIGINFO | SA_RESETHAND};
    sigset_t set, pending;
    jmp_buf plain;
    int number;
    SHOW(signal(SIGINT, note) == SIG_DFL);
    SHOW(raise(SIGINT));
    SHOW(signal(SIGINT, SIG_IGN) == note);
    SHOW(raise(SIGINT) + raise(SIGCHLD) + raise(0));
    SHOW(signal(SIGKILL, note) == SIG_ERR && errno == EINVAL);
    SHOW(raise(1000) != 0);

    sigemptyset(&action.sa_mask);
    sigaddset(&action.sa_mask, SIGTERM);
    sigaction(SIGHUP, &action, NULL);
    sigemptyset(&set);
    sigaddset(&set, SIGHUP);
    sigprocmask(SIG_BLOCK, &set, NULL);
    kill(getpid(), SIGHUP);
    sigpending(&pending), SHOW(sigismember(&pending, SIGHUP));
    sigwait(&set, &number), SHOW(number);
    raise(SIGHUP);
    SHOW(sigprocmask(SIG_UNBLOCK, &set, NULL));
    sigaction(SIGHUP, NULL, &action), SHOW(action.sa_handler == SIG_DFL);

    signal(SIGFPE, jump);
    if (!sigsetjmp(escape, 1)) raise(SIGFPE);
    SHOW(is_blocked(SIGFPE));
    if (!sigsetjmp(escape, 0)) raise(SIGFPE);
    SHOW(is_blocked(SIGFPE));
    signal(SIGABRT, jump);
    if (!sigsetjmp(escape, 1)) abort();
    if (!(_setjmp)(plain)) _longjmp(plain, 1);

    signal(SIGALRM, note);
    alarm(10);
    SHOW(alarm(1));
    SHOW(pause() == -1 && errno == EINTR);
    stop_a_thread();

    fflush(stdout);
    raise(SIGTERM);
    puts("not reached");
}
