/* Mapped pages, the break, the environment and the process. */
#include "show.h"
#include <grp.h>
#include <pwd.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/utsname.h>

enum { PAGE = 4096, BOTH = PROT_READ | PROT_WRITE, FRESH = MAP_PRIVATE | MAP_ANONYMOUS };

static void anonymous(void) {
    char *pages = mmap(NULL, 5 * PAGE - 1, BOTH, FRESH, -1, 0);
    SHOW((uintptr_t)pages % PAGE + pages[0] + pages[5 * PAGE - 1]);
    memset(pages, 1, 5 * PAGE);
    SHOW(munmap(pages + 2 * PAGE, PAGE));
    SHOW(pages[2 * PAGE - 1] + pages[3 * PAGE]);
    SHOW(msync(pages, 5 * PAGE, MS_SYNC));
    SHOW(mmap(pages + PAGE, PAGE, PROT_NONE, FRESH | MAP_FIXED, -1, 0) == pages + PAGE);
    SHOW(mprotect(pages + PAGE, PAGE, BOTH) + pages[PAGE] + pages[0]);
    SHOW(madvise(pages + 3 * PAGE, PAGE, MADV_DONTNEED) + pages[3 * PAGE] + pages[4 * PAGE]);
    SHOW(munmap(pages + 1, PAGE));
    SHOW(munmap(pages, 0));
    SHOW(munmap(pages, 2 * PAGE) + munmap(pages + 3 * PAGE, 2 * PAGE));
    SHOW(mmap(NULL, 0, BOTH, FRESH, -1, 0));
    SHOW(mmap(NULL, PAGE, BOTH, MAP_ANONYMOUS, -1, 0));
    SHOW(mmap(NULL, (size_t)-PAGE, BOTH, FRESH, -1, 0));
    SHOW(mmap(NULL, PAGE, BOTH, MAP_PRIVATE, 99, 0));
}

static void of_files(void) {
    int f = open("mapped", O_RDWR | O_CREAT, 0644);
    SHOW(ftruncate(f, 2 * PAGE + 4) + pwrite(f, "abcd", 4, 0));
    char *shared = mmap(NULL, 3 * PAGE, BOTH, MAP_SHARED, f, 0);
    char *own = mmap(NULL, PAGE, BOTH, MAP_PRIVATE, f, 0);
    char *twin = mmap(NULL, PAGE, PROT_READ, MAP_SHARED, f, 0);
    own[0] = 'P';
    shared[1] = 'S';
    SHOW(pwrite(f, "W", 1, 2));
    TEXT(shared);
    TEXT(visible(pread(f, buffer, 4, 0)));
    shared[3] = 'M';
    SHOW(msync(shared, PAGE, MS_SYNC));
    TEXT(twin);
    SHOW(own[0]);
    SHOW(mmap(NULL, PAGE, BOTH, MAP_SHARED, f, 1));
    close(f);
    SHOW(munmap(shared + PAGE, PAGE));
    strcpy(shared + 2 * PAGE, "end");
    shared[0] = 'U';
    SHOW(munmap(shared, PAGE));
    TEXT(contents("mapped"));
    f = open("mapped", O_RDONLY);
    SHOW(mmap(NULL, PAGE, BOTH, MAP_SHARED, f, 0));
    char *last = mmap(NULL, 4, PROT_READ, MAP_SHARED, f, 2 * PAGE);
    TEXT(last);
    SHOW(mprotect(last, PAGE, BOTH));
    /* This reaches the file only as the program ends. */
    shared[2 * PAGE] = 'E';
}

static void the_break(void) {
    char *start = sbrk(0);
    int contiguous = sbrk(3) == start && sbrk(100000) == start + 3 && sbrk(0) == start + 100003;
    int zero = start[100002];
    start[100002] = 1;
    int shrunk = sbrk(-100000) == start + 100003 && brk(start + 50) == 0 && sbrk(0) == start + 50;
    SHOW(contiguous + shrunk + zero);
    SHOW(sbrk(INTPTR_MAX));
}

static void variables(void) {
    SHOW(clearenv());
    TEXT(getenv("PATH"));
    SHOW(setenv("A", "1", 0) + setenv("AB", "=2", 0) + setenv("A", "3", 0));
    TEXT(getenv("A"));
    TEXT(getenv("AB"));
    TEXT(getenv(""));
    SHOW(setenv("A", "", 1));
    TEXT(getenv("A"));
    SHOW(setenv("A=", "1", 1));
    SHOW(unsetenv(""));
    static char assignment[] = "C=old";
    SHOW(putenv(assignment));
    assignment[2] = 'c';
    SHOW(unsetenv("A") + unsetenv("none"));
    for (char **entry = environ; *entry; entry++) TEXT(*entry);
    static char *mine[] = {"D=4", NULL};
    environ = mine;
    SHOW(setenv("E", "5", 1) + (mine[1] == NULL));
    TEXT(getenv("D"));
}

static void identity(void) {
    struct utsname names;
    struct rlimit limit;
    struct rusage usage;
    SHOW(getpid() > 1 && getppid() != getpid() && getuid() == geteuid() && getgid() == getegid());
    SHOW(setuid(getuid()));
    SHOW(uname(&names) + gethostname(buffer, sizeof buffer) + strcmp(buffer, names.nodename));
    SHOW(getpagesize() + sysconf(_SC_PAGESIZE) + sysconf(_SC_CLK_TCK));
    SHOW(sysconf(-5));
    SHOW(pathconf(".", _PC_NAME_MAX));
    SHOW(getrlimit(RLIMIT_NOFILE, &limit) + (limit.rlim_cur == (rlim_t)sysconf(_SC_OPEN_MAX)));
    SHOW(setrlimit(RLIMIT_NOFILE, &limit));
    SHOW(getrlimit(99, &limit));
    SHOW(getrusage(RUSAGE_SELF, &usage) + (usage.ru_utime.tv_usec < 1000000));
    EXISTS(getpwnam("no such user"));
    EXISTS(getgrnam("no such group"));
    SHOW(getentropy(buffer, 256));
    SHOW(getentropy(buffer, 257));
}

static void never(void) { puts("an exit handler ran"); }

static void calls(void) {
    anonymous();
    of_files();
    the_break();
    variables();
    identity();
    atexit(never);
    fflush(stdout);
    _exit(0);
}
