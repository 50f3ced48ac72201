/* Reading options. As in glibc, operands are moved behind the options unless the letters start with + or -, or
 * POSIXLY_CORRECT is set, and an optind of 0 starts again. The messages are glibc's, since test suites compare them.
 *
 * Defines: getopt getopt_long getopt_long_only optarg optind opterr optopt */
#include <getopt.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *optarg;
int optind = 1, opterr = 1, optopt = '?';

/* What is left of a word such as -abc. */
static char *cluster;

/* The operands that have been passed over lie from the first index up to the second. */
static int first_operand, after_operands;

static enum { NOT_STARTED, PERMUTE, STOP_AT_OPERAND, RETURN_OPERANDS } order;

/* The option that was last refused. */
static int refused;

struct request {
    int argc;
    char **argv;
    const char *letters;
    const struct option *options;
    int *which;
    int one_dash_is_long;
};

enum { NOT_LONG = -2 };

static int is_quiet(const struct request *r) { return !opterr || *r->letters == ':'; }

__attribute__((__format__(__printf__, 3, 4))) static int refuse(const struct request *r, int option, const char *format, ...) {
    refused = option;
    if (!is_quiet(r)) {
        va_list list;
        va_start(list, format);
        fprintf(stderr, "%s: ", r->argv[0]);
        vfprintf(stderr, format, list);
        va_end(list);
    }
    return '?';
}

static int missing_argument(const struct request *r) { return *r->letters == ':' ? ':' : '?'; }

static int is_operand(const char *word) { return word[0] != '-' || !word[1]; }

static void reverse(char **words, int from, int to) {
    for (; from < --to; from++) {
        char *held = words[from];
        words[from] = words[to];
        words[to] = held;
    }
}

/* Puts the options that were read since the operands in front of them. */
static void carry_operands(char **argv) {
    if (first_operand < after_operands && after_operands < optind) {
        reverse(argv, first_operand, after_operands);
        reverse(argv, after_operands, optind);
        reverse(argv, first_operand, optind);
    }
    first_operand += optind - after_operands;
    after_operands = optind;
}

/* Moves optind to the next word to read. If there is none, it is left at the first operand. */
static int find_word(const struct request *r) {
    /* The program may have moved optind back. */
    if (after_operands > optind) after_operands = optind;
    if (first_operand > optind) first_operand = optind;
    carry_operands(r->argv);
    while (order == PERMUTE && optind < r->argc && is_operand(r->argv[optind])) after_operands = ++optind;
    if (optind < r->argc && strcmp(r->argv[optind], "--")) return order == RETURN_OPERANDS || !is_operand(r->argv[optind]);
    if (optind < r->argc) {
        optind++;
        carry_operands(r->argv);
    }
    optind = first_operand;
    return 0;
}

/* Two names that do the same thing do not make an abbreviation ambiguous. */
static int is_rival(const struct request *r, const struct option *a, const struct option *b) {
    return r->one_dash_is_long || a->has_arg != b->has_arg || a->flag != b->flag || a->val != b->val;
}

static int refuse_ambiguous(const struct request *r, const char *dashes, const char *text, const struct option *first) {
    refuse(r, 0, "option '%s%s' is ambiguous; possibilities:", dashes, text);
    if (is_quiet(r)) return '?';
    for (const struct option *o = first; o->name; o++) {
        if (!strncmp(o->name, text, strcspn(text, "=")) && (o == first || is_rival(r, first, o))) {
            fprintf(stderr, " '%s%s'", dashes, o->name);
        }
    }
    fputc('\n', stderr);
    return '?';
}

/* The text is in the word at optind. */
static int read_long(const struct request *r, const char *dashes, char *text, int may_be_short) {
    size_t length = strcspn(text, "=");
    const struct option *found = NULL;
    int ambiguous = 0;
    for (const struct option *o = r->options; o->name; o++) {
        if (strncmp(o->name, text, length)) continue;
        if (!o->name[length]) {
            found = o;
            ambiguous = 0;
            break;
        }
        if (found) ambiguous |= is_rival(r, found, o);
        else found = o;
    }
    if (!found && may_be_short) return NOT_LONG;
    optind++;
    if (!found) return refuse(r, 0, "unrecognized option '%s%s'\n", dashes, text);
    if (ambiguous) return refuse_ambiguous(r, dashes, text, found);
    if (text[length]) {
        if (found->has_arg == no_argument) {
            return refuse(r, found->val, "option '%s%s' doesn't allow an argument\n", dashes, found->name);
        }
        optarg = text + length + 1;
    } else if (found->has_arg == required_argument) {
        if (optind == r->argc) {
            refuse(r, found->val, "option '%s%s' requires an argument\n", dashes, found->name);
            return missing_argument(r);
        }
        optarg = r->argv[optind++];
    }
    if (r->which) *r->which = (int)(found - r->options);
    if (!found->flag) return found->val;
    *found->flag = found->val;
    return 0;
}

static int read_short(const struct request *r) {
    char letter = *cluster++;
    const char *rule = letter == ':' || letter == ';' ? NULL : strchr(r->letters, letter);
    /* With W; among the letters, -W name stands for --name. */
    int names_long = rule && letter == 'W' && rule[1] == ';' && r->options;
    if (!rule || (rule[1] != ':' && !names_long)) {
        if (!*cluster) optind++;
        return rule ? letter : refuse(r, letter, "invalid option -- '%c'\n", letter);
    }
    char *argument = cluster;
    cluster = NULL;
    if (!*argument) {
        optind++;
        if (!names_long && rule[2] == ':') return letter;
        if (optind == r->argc) {
            refuse(r, letter, "option requires an argument -- '%c'\n", letter);
            return missing_argument(r);
        }
        argument = r->argv[optind];
    }
    if (names_long) {
        struct request plain = *r;
        plain.one_dash_is_long = 0;
        return read_long(&plain, "-W ", argument, 0);
    }
    optarg = argument;
    optind++;
    return letter;
}

static int read_word(const struct request *r) {
    char *word = r->argv[optind];
    if (is_operand(word)) {
        optarg = r->argv[optind++];
        return 1;
    }
    if (r->options && word[1] == '-') return read_long(r, "--", word + 2, 0);
    int is_letter = strchr(r->letters, word[1]) != NULL;
    if (r->options && r->one_dash_is_long && (word[2] || !is_letter)) {
        int result = read_long(r, "-", word + 1, is_letter);
        if (result != NOT_LONG) return result;
    }
    cluster = word + 1;
    return read_short(r);
}

static int next_option(struct request r) {
    if (r.argc < 1) return -1;
    if (optind == 0 || order == NOT_STARTED) {
        order = *r.letters == '-' ? RETURN_OPERANDS : *r.letters == '+' || getenv("POSIXLY_CORRECT") ? STOP_AT_OPERAND : PERMUTE;
        if (optind == 0) optind = 1;
        first_operand = after_operands = optind;
        cluster = NULL;
    }
    if (*r.letters == '-' || *r.letters == '+') r.letters++;
    optarg = NULL;
    int result = cluster ? read_short(&r) : find_word(&r) ? read_word(&r) : -1;
    /* The program may free its words before the next call. */
    if (cluster && !*cluster) cluster = NULL;
    optopt = refused;
    return result;
}

int getopt(int argc, char *const argv[], const char *letters) {
    return next_option((struct request){argc, (char **)argv, letters, NULL, NULL, 0});
}

int getopt_long(int argc, char *const argv[], const char *letters, const struct option *options, int *which) {
    return next_option((struct request){argc, (char **)argv, letters, options, which, 0});
}

int getopt_long_only(int argc, char *const argv[], const char *letters, const struct option *options, int *which) {
    return next_option((struct request){argc, (char **)argv, letters, options, which, 1});
}
