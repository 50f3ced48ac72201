/* POSIX's regular expressions, which the Ruby process's own C library compiles and matches. The layouts are glibc's. */
#ifndef ROOTSCAN_GEM_REGEX_H
#define ROOTSCAN_GEM_REGEX_H

#include <stddef.h>

typedef int regoff_t;

typedef struct {
    long rs_before[6];
    size_t re_nsub;
    long rs_after;
} regex_t;

typedef struct {
    regoff_t rm_so, rm_eo;
} regmatch_t;

#define REG_EXTENDED 1
#define REG_ICASE 2
#define REG_NEWLINE 4
#define REG_NOSUB 8
#define REG_NOTBOL 1
#define REG_NOTEOL 2

enum { REG_NOERROR, REG_NOMATCH, REG_BADPAT, REG_ECOLLATE, REG_ECTYPE, REG_EESCAPE, REG_ESUBREG, REG_EBRACK, REG_EPAREN, REG_EBRACE, REG_BADBR, REG_ERANGE, REG_ESPACE, REG_BADRPT };

int regcomp(regex_t *compiled, const char *pattern, int flags);
int regexec(const regex_t *compiled, const char *text, size_t count, regmatch_t *groups, int flags);
size_t regerror(int error, const regex_t *compiled, char *message, size_t size);
void regfree(regex_t *compiled);

#endif
