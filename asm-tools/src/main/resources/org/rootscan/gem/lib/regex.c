/* POSIX's regular expressions.
 *
 * Defines: regcomp regexec regerror regfree */
#include <regex.h>
#include <ruby.h>

int regcomp(regex_t *compiled, const char *pattern, int flags) { return rs_regcomp(compiled, pattern, flags, sizeof *compiled); }

int regexec(const regex_t *compiled, const char *text, size_t count, regmatch_t *groups, int flags) {
    return rs_regexec((void *)compiled, text, count, (long *)groups, flags, sizeof *compiled);
}

size_t regerror(int error, const regex_t *compiled, char *message, size_t size) { return (void)compiled, rs_regerror(error, NULL, message, size); }
void regfree(regex_t *compiled) { rs_regfree(compiled, sizeof *compiled); }
