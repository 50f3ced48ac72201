/* What has no twin under glibc. The arguments are steps, each a word and what it takes. The first that fails prints
 * its error and ends the program with status 1. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

enum { MEBIBYTE = 1 << 20, BOTH = PROT_READ | PROT_WRITE, FRESH = MAP_PRIVATE | MAP_ANONYMOUS };

static char **next;

static void require(int held) {
    if (held) return;
    printf("%s\n", strerror(errno));
    exit(1);
}

static FILE *opened(const char *mode) {
    FILE *file = fopen(*next++, mode);
    require(file != NULL);
    return file;
}

static void copy(FILE *from) {
    for (int byte; (byte = getc(from)) != EOF;) putchar(byte);
}

static void lock(int command) {
    struct flock wanted = {.l_type = **next == 'w' ? F_WRLCK : **next == 'r' ? F_RDLCK : F_UNLCK, .l_start = atol(next[1]), .l_len = atol(next[2])};
    next += 3;
    require(fcntl(3, command, &wanted) == 0);
    if (command == F_GETLK) printf("%c", "rwu"[wanted.l_type]);
}

/* It maps far more than the machine has, and keeps one page from the middle of each mapping. */
static void churn(void) {
    for (int i = 0; i < 100; i++) {
        char *pages = mmap(NULL, 4 * MEBIBYTE, BOTH, FRESH, -1, 0);
        require(pages != MAP_FAILED);
        require(munmap(pages, 8192) == 0 && munmap(pages + 12288, 4 * MEBIBYTE - 12288) == 0);
    }
    require(malloc(8 * MEBIBYTE) != NULL);
}

static void fill(void) {
    static char block[MEBIBYTE];
    FILE *file = tmpfile();
    int count = 0;
    while (write(fileno(file), block, sizeof block) == sizeof block) count++;
    printf("%d %s\n", count, strerror(errno));
    fclose(file);
    require(write(fileno(tmpfile()), block, sizeof block) == sizeof block);
}

static void *spell(void *word) {
    flockfile(stdout);
    for (const char *letter = word; *letter; letter++, sched_yield()) putchar_unlocked(*letter);
    funlockfile(stdout);
    return NULL;
}

static void spell_together(void) {
    pthread_t other;
    pthread_create(&other, NULL, spell, "two");
    spell("one");
    pthread_join(other, NULL);
}

#define REFUSED(call, failure) (errno = 0, require((call) == (failure) && errno == ENOSYS))

static void refusals(void) {
    REFUSED(fork(), -1);
    REFUSED(execl("x", "x", (char *)NULL), -1);
    REFUSED(system("x"), -1);
    REFUSED(popen("x", "r"), NULL);
    REFUSED(wait(NULL), -1);
    REFUSED(socket(AF_UNIX, SOCK_STREAM, 0), -1);
    REFUSED(tcgetattr(0, &(struct termios){0}), -1);
    REFUSED(dlopen("x", RTLD_NOW), NULL);
    require(dlerror() && !dlerror() && system(NULL) == 0);
}

static void step(const char *word) {
#define ON(name) else if (strcmp(word, name) == 0)
    if (strcmp(word, "read") == 0) copy(opened("r"));
    ON("append") fputs("+", opened("a"));
    ON("open") opened("r+");
    ON("flush") fflush(NULL);
    ON("echo") copy(stdin);
    ON("symlink") next += 2, require(symlink(next[-2], next[-1]) == 0);
    ON("link") next += 2, require(linkat(AT_FDCWD, next[-2], AT_FDCWD, next[-1], AT_SYMLINK_FOLLOW) == 0);
    ON("rename") next += 2, require(rename(next[-2], next[-1]) == 0);
    ON("remove") require(remove(*next++) == 0);
    ON("chmod") require(chmod(*next++, 0) == 0);
    ON("mkdir") require(mkdir(*next++, 0777) == 0);
    ON("cd") require(chdir(*next++) == 0);
    ON("pwd") puts(getcwd((char[4096]){0}, 4096));
    ON("env") for (char **entry = environ; *entry; entry++) puts(*entry);
    ON("lock") lock(F_SETLK);
    ON("probe") lock(F_GETLK);
    ON("protect") require(mprotect(mmap(NULL, 1, BOTH, FRESH, -1, 0), 1, PROT_READ) == 0);
    ON("churn") churn();
    ON("fill") fill();
    ON("spell") spell_together();
    ON("refusals") refusals();
    ON("close-twice") {
        FILE *volatile file = tmpfile();
        fclose(file);
        fclose(file);
    }
    ON("write-freed") {
        char *volatile block = calloc(1, 8);
        free(block);
        require(write(fileno(tmpfile()), block, 8) == 8);
    }
    ON("read-freed") {
        char *volatile block = malloc(8);
        free(block);
        require(fread(block, 1, 8, opened("r")) == 8);
    }
    ON("hold-in-pages") {
        /* The pages take the place of a freed block. */
        for (int i = 0; i < 3; i++) free(*(void *volatile *)&(void *){malloc(MEBIBYTE)});
        *(void **)mmap(NULL, 8192, BOTH, FRESH, -1, 0) = malloc(8);
        *(void **)sbrk(64) = malloc(8);
    }
    else abort();
}

int main(int count, char **words) {
    (void)count;
    for (next = words + 1; *next;) step(*next++);
    return 0;
}
