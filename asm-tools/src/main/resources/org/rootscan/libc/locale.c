/* Choosing a locale. C.UTF-8 differs from C only in LC_CTYPE, but each category remembers its own name.
 *
 * Defines: setlocale localeconv */
#include <errno.h>
#include <limits.h>
#include <locale.h>
#include <rootscan/unicode.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_PART sizeof "LC_MONETARY=C.UTF-8;"

static const char *const categories[LC_ALL] = {"LC_CTYPE", "LC_NUMERIC", "LC_TIME", "LC_COLLATE", "LC_MONETARY", "LC_MESSAGES"};

/* The first is C, and the others spell C.UTF-8. */
static char *const names[] = {"C", "C.UTF-8", "C.utf8", "C.UTF8", "C.utf-8"};

/* Indices into the names. */
static int chosen[LC_ALL];

static int index_of(const char *name, size_t length) {
    if (length == strlen("POSIX") && !strncmp(name, "POSIX", length)) return 0;
    for (int i = 0; i < (int)(sizeof names / sizeof *names); i++) {
        if (length == strlen(names[i]) && !strncmp(name, names[i], length)) return i;
    }
    return -1;
}

static const char *from_environment(int category) {
    const char *variables[] = {"LC_ALL", categories[category], "LANG"};
    for (int i = 0; i < 3; i++) {
        const char *value = getenv(variables[i]);
        if (value && *value) return value;
    }
    return "C";
}

/* The name may list one for each category, as the name of a mixed locale does. */
static int wanted_for(int category, const char *name) {
    const char *part = strstr(name, categories[category]);
    if (part && *(part += strlen(categories[category])) == '=') return index_of(part + 1, strcspn(part + 1, ";"));
    if (!*name) name = from_environment(category);
    return index_of(name, strlen(name));
}

static char *name_of_all(void) {
    static char list[LC_ALL * LONGEST_PART];
    int mixed = 0;
    for (int i = 0; i < LC_ALL; i++) mixed |= chosen[i] != chosen[0];
    if (!mixed) return names[chosen[0]];
    *list = 0;
    for (int i = 0; i < LC_ALL; i++) {
        if (i) strcat(list, ";");
        strcat(strcat(strcat(list, categories[i]), "="), names[chosen[i]]);
    }
    return list;
}

char *setlocale(int category, const char *name) {
    if (category < 0 || category > LC_ALL) {
        errno = EINVAL;
        return NULL;
    }
    if (name) {
        int wanted[LC_ALL];
        for (int i = 0; i < LC_ALL; i++) {
            wanted[i] = category == LC_ALL || category == i ? wanted_for(i, name) : chosen[i];
            if (wanted[i] < 0) {
                errno = ENOENT;
                return NULL;
            }
        }
        memcpy(chosen, wanted, sizeof chosen);
        rs_use_utf8(chosen[LC_CTYPE] != 0);
    }
    return category == LC_ALL ? name_of_all() : names[chosen[category]];
}

/* An empty text, or CHAR_MAX, says that the locale has no such convention. */
struct lconv *localeconv(void) {
    static struct lconv conventions = {
        ".", "", "", "", "", "", "", "", "", "",
        CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX,
        CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX,
    };
    return &conventions;
}
