/* Reads seeded command lines with each kind of getopt, and writes the messages of err.h. */
#include "show.h"

#include <err.h>
#include <getopt.h>

static int flag;

static const struct option options[] = {
    {"verbose", no_argument, &flag, 5}, {"version", no_argument, NULL, 'V'}, {"file", required_argument, NULL, 'f'},
    {"files", optional_argument, NULL, 'F'}, {"color", optional_argument, NULL, 'k'}, {"colour", optional_argument, NULL, 'k'},
    {"all", no_argument, NULL, 'a'}, {NULL, 0, NULL, 0}};

static void read_line(void) {
    static const char *const rules[] = {"ab:c::", "ab:c::W;", ":ab:c::", "+ab:c::", "-ab:c::f:", "+:ab:W;"};
    static char *const words[] = {"x", "y", "z", "-", "--", "-a", "-aa", "-ab", "-b", "-bq", "-c", "-cq", "-aq", "-:", "-W", "-Wall",
                                  "file", "--ver", "--verb", "--version=1", "--file", "--file=", "--fil", "--files=2", "--col",
                                  "-col", "-all", "-al", "-f", "-verbose", "--none", "--=", "-v"};
    char *argv[8] = {"tool"};
    const char *letters = rules[below(COUNT(rules))];
    int argc = 1 + (int)below(7), kind = (int)below(3), result;
    printf("%d %s", kind, letters);
    for (int i = 1; i < argc; i++) printf(" %s", argv[i] = words[below(COUNT(words))]);
    optind = 0;
    opterr = below(8) != 0;
    do {
        int which = flag = -1;
        result = kind == 0 ? getopt(argc, argv, letters) : (kind == 1 ? getopt_long : getopt_long_only)(argc, argv, letters, options, &which);
        printf("\t%d %d %s %d %d %d", result, optind, optarg ? optarg : "none", optopt, which, flag);
    } while (result != -1);
    for (int i = 1; i < argc; i++) printf(" %s", argv[i]);
    putchar('\n');
}

int main(int argc, char **argv) {
    for (int i = 0; i < 1000 * SCALE; i++) read_line();
    /* The messages start with the program's name, which is made the same everywhere. */
    char *slash = strrchr(argv[argc - 1], '/');
    strcpy(slash ? slash + 1 : argv[0], "own");
    errno = ENOENT, warn("file %d", 1), warnx("plain %s", "text");
    errno = EPERM, warn(NULL), warnx(NULL);
    errno = EACCES, err(0, "last");
}
