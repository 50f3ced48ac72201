/* Matching a name with a shell's pattern. */
#ifndef ROOTSCAN_FNMATCH_H
#define ROOTSCAN_FNMATCH_H

#define FNM_PATHNAME 1
#define FNM_NOESCAPE 2
#define FNM_PERIOD 4
#define FNM_LEADING_DIR 8
#define FNM_CASEFOLD 16
#define FNM_FILE_NAME FNM_PATHNAME

#define FNM_NOMATCH 1

int fnmatch(const char *pattern, const char *name, int flags);

#endif
