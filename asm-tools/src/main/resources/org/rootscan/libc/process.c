/* What a program can learn of its process and its system. None of it comes from the host.
 *
 * Defines: getpid getppid getpgrp getpgid getsid getuid geteuid getgid getegid setuid seteuid setgid setegid getgroups
 * gethostname uname getpagesize getdtablesize sysconf pathconf fpathconf ttyname getentropy */
#include <fcntl.h>
#include <rootscan/system.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

enum { PAGE = 4096, DESCRIPTORS = 1024 };

static const struct utsname names = {"rootscan", "localhost", "1", "1", "rootscan"};

pid_t getpid(void) { return RS_PROCESS; }
pid_t getppid(void) { return RS_PROCESS - 1; }
pid_t getpgrp(void) { return RS_PROCESS; }
pid_t getpgid(pid_t process) { return process == 0 || process == RS_PROCESS ? RS_PROCESS : RS_FAIL(ESRCH); }
pid_t getsid(pid_t process) { return getpgid(process); }

uid_t getuid(void) { return RS_OWNER; }
uid_t geteuid(void) { return RS_OWNER; }
gid_t getgid(void) { return RS_OWNER; }
gid_t getegid(void) { return RS_OWNER; }

static int become(id_t id) { return id == RS_OWNER ? 0 : RS_FAIL(EPERM); }

int setuid(uid_t user) { return become(user); }
int seteuid(uid_t user) { return become(user); }
int setgid(gid_t group) { return become(group); }
int setegid(gid_t group) { return become(group); }

int getgroups(int size, gid_t *groups) {
    if (size < 0) return RS_FAIL(EINVAL);
    if (size > 0) groups[0] = RS_OWNER;
    return 1;
}

int gethostname(char *to, size_t size) {
    if (size <= strlen(names.nodename)) return RS_FAIL(ENAMETOOLONG);
    strcpy(to, names.nodename);
    return 0;
}

int uname(struct utsname *result) {
    *result = names;
    return 0;
}

int getpagesize(void) { return PAGE; }

int getdtablesize(void) { return DESCRIPTORS; }

long sysconf(int name) {
    switch (name) {
    case _SC_ARG_MAX: return 131072;
    case _SC_CHILD_MAX: return 0;
    case _SC_CLK_TCK: return 100;
    case _SC_NGROUPS_MAX: return 65536;
    case _SC_OPEN_MAX:
    case _SC_STREAM_MAX: return DESCRIPTORS;
    case _SC_VERSION: return _POSIX_VERSION;
    case _SC_PAGESIZE: return PAGE;
    case _SC_LINE_MAX: return 2048;
    case _SC_IOV_MAX:
    case _SC_GETGR_R_SIZE_MAX:
    case _SC_GETPW_R_SIZE_MAX: return 1024;
    case _SC_LOGIN_NAME_MAX: return 256;
    case _SC_NPROCESSORS_CONF:
    case _SC_NPROCESSORS_ONLN: return 1;
    case _SC_PHYS_PAGES: return rs_memory_size() / PAGE;
    case _SC_SYMLOOP_MAX: return 40;
    case _SC_HOST_NAME_MAX: return 64;
    default: return RS_FAIL(EINVAL);
    }
}

static long file_limit(int name) {
    switch (name) {
    case _PC_LINK_MAX: return 127;
    case _PC_NAME_MAX: return 255;
    case _PC_PATH_MAX:
    case _PC_PIPE_BUF: return 4096;
    default: return RS_FAIL(EINVAL);
    }
}

long pathconf(const char *path, int name) { return access(path, F_OK) < 0 ? -1 : file_limit(name); }

long fpathconf(int descriptor, int name) { return fcntl(descriptor, F_GETFD) < 0 ? -1 : file_limit(name); }

/* A terminal has no name in the sandbox. */
char *ttyname(int descriptor) {
    if (isatty(descriptor)) errno = ENODEV;
    return NULL;
}

int getentropy(void *to, size_t size) {
    if (size > 256) return RS_FAIL(EIO);
    int descriptor = open("/dev/urandom", O_RDONLY);
    if (descriptor < 0) return -1;
    read(descriptor, to, size);
    return close(descriptor);
}
