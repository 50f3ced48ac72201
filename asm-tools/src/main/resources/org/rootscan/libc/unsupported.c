/* What would need another process, or a device. Each links, and fails with ENOSYS.
 *
 * Defines: fork vfork execl execle execlp execv execve execvp setsid setpgid nice chroot tcgetpgrp tcsetpgrp wait
 * waitpid wait3 wait4 popen pclose mkfifo mknod mlock munlock mlockall munlockall shm_open shm_unlink getpriority
 * setpriority tcgetattr tcsetattr tcdrain tcflow tcflush tcsendbreak ioctl system */
#include <rootscan/system.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

static void *refuse(void) {
    errno = ENOSYS;
    return NULL;
}

pid_t fork(void) { return RS_FAIL(ENOSYS); }
pid_t vfork(void) { return RS_FAIL(ENOSYS); }
int execl(const char *path, const char *first, ...) { return RS_FAIL(ENOSYS); }
int execle(const char *path, const char *first, ...) { return RS_FAIL(ENOSYS); }
int execlp(const char *file, const char *first, ...) { return RS_FAIL(ENOSYS); }
int execv(const char *path, char *const *words) { return RS_FAIL(ENOSYS); }
int execve(const char *path, char *const *words, char *const *environment) { return RS_FAIL(ENOSYS); }
int execvp(const char *file, char *const *words) { return RS_FAIL(ENOSYS); }
pid_t setsid(void) { return RS_FAIL(ENOSYS); }
int setpgid(pid_t process, pid_t group) { return RS_FAIL(ENOSYS); }
int nice(int change) { return RS_FAIL(ENOSYS); }
int chroot(const char *path) { return RS_FAIL(ENOSYS); }
pid_t tcgetpgrp(int descriptor) { return RS_FAIL(ENOSYS); }
int tcsetpgrp(int descriptor, pid_t group) { return RS_FAIL(ENOSYS); }

pid_t wait(int *status) { return RS_FAIL(ENOSYS); }
pid_t waitpid(pid_t child, int *status, int options) { return RS_FAIL(ENOSYS); }
pid_t wait3(int *status, int options, struct rusage *usage) { return RS_FAIL(ENOSYS); }
pid_t wait4(pid_t child, int *status, int options, struct rusage *usage) { return RS_FAIL(ENOSYS); }

FILE *popen(const char *command, const char *mode) { return refuse(); }
int pclose(FILE *stream) { return RS_FAIL(ENOSYS); }

int mkfifo(const char *path, mode_t mode) { return RS_FAIL(ENOSYS); }
int mknod(const char *path, mode_t mode, dev_t device) { return RS_FAIL(ENOSYS); }

int mlock(const void *address, size_t size) { return RS_FAIL(ENOSYS); }
int munlock(const void *address, size_t size) { return RS_FAIL(ENOSYS); }
int mlockall(int flags) { return RS_FAIL(ENOSYS); }
int munlockall(void) { return RS_FAIL(ENOSYS); }
int shm_open(const char *name, int flags, mode_t mode) { return RS_FAIL(ENOSYS); }
int shm_unlink(const char *name) { return RS_FAIL(ENOSYS); }

int getpriority(int kind, id_t who) { return RS_FAIL(ENOSYS); }
int setpriority(int kind, id_t who, int priority) { return RS_FAIL(ENOSYS); }

int tcgetattr(int descriptor, struct termios *settings) { return RS_FAIL(ENOSYS); }
int tcsetattr(int descriptor, int when, const struct termios *settings) { return RS_FAIL(ENOSYS); }
int tcdrain(int descriptor) { return RS_FAIL(ENOSYS); }
int tcflow(int descriptor, int action) { return RS_FAIL(ENOSYS); }
int tcflush(int descriptor, int queue) { return RS_FAIL(ENOSYS); }
int tcsendbreak(int descriptor, int duration) { return RS_FAIL(ENOSYS); }

int ioctl(int descriptor, unsigned long request, ...) { return RS_FAIL(ENOSYS); }

/* Given no command, it says whether there is a shell. */
int system(const char *command) { return command ? RS_FAIL(ENOSYS) : 0; }
