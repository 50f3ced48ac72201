/* The program's variables.
 *
 * Defines: environ getenv secure_getenv setenv unsetenv putenv clearenv */
#include <rootscan/system.h>
#include <stdlib.h>
#include <string.h>

char **environ;

/* The vector that this file last made. A program may point environ at its own, which is then copied before it grows. */
static char **own;
static size_t own_room;

/* A program may still hold any text or vector that was made here. So none is freed, and this list shows that none is lost. */
static struct kept {
    struct kept *next;
} *kept;

static int started;

/* Every function here calls it too, in case another constructor runs first. */
__attribute__((constructor(101))) static void start(void) {
    if (!started && !environ) environ = rs_environment();
    started = 1;
}

static void *keep(size_t size) {
    struct kept *block = malloc(sizeof *block + size);
    if (!block) return NULL;
    block->next = kept;
    kept = block;
    return block + 1;
}

static size_t name_length(const char *text) { return strcspn(text, "="); }

static int is_name(const char *name) { return name && *name && !strchr(name, '='); }

/* The entry whose name is that at the start of the text, or null. */
static char **entry_for(const char *text) {
    size_t length = name_length(text);
    start();
    for (char **entry = environ; entry && *entry; entry++) {
        if (strncmp(*entry, text, length) == 0 && (*entry)[length] == '=') return entry;
    }
    return NULL;
}

static int put(char *text) {
    char **entry = entry_for(text);
    if (entry) {
        *entry = text;
        return 0;
    }
    size_t count = 0;
    while (environ && environ[count]) count++;
    if (environ != own || count + 2 > own_room) {
        char **longer = keep(2 * (count + 1) * sizeof *longer);
        if (!longer) return -1;
        for (size_t i = 0; i < count; i++) longer[i] = environ[i];
        environ = own = longer;
        own_room = 2 * (count + 1);
    }
    environ[count] = text;
    environ[count + 1] = NULL;
    return 0;
}

char *getenv(const char *name) {
    char **entry = is_name(name) ? entry_for(name) : NULL;
    return entry ? *entry + strlen(name) + 1 : NULL;
}

char *secure_getenv(const char *name) { return getenv(name); }

int setenv(const char *name, const char *value, int replace) {
    if (!is_name(name)) return RS_FAIL(EINVAL);
    size_t length = strlen(name);
    char **old = entry_for(name);
    if (old && (!replace || strcmp(*old + length + 1, value) == 0)) return 0;
    char *text = keep(length + strlen(value) + 2);
    if (!text) return -1;
    strcpy(text, name)[length] = '=';
    strcpy(text + length + 1, value);
    return put(text);
}

int unsetenv(const char *name) {
    if (!is_name(name)) return RS_FAIL(EINVAL);
    for (char **entry; (entry = entry_for(name));) {
        for (; *entry; entry++) entry[0] = entry[1];
    }
    return 0;
}

int putenv(char *text) { return strchr(text, '=') ? put(text) : unsetenv(text); }

int clearenv(void) {
    started = 1;
    environ = NULL;
    return 0;
}
