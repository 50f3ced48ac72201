/* The part of stdio.h that is not in ISO C. */
#ifndef ROOTSCAN_STDIO_POSIX_H
#define ROOTSCAN_STDIO_POSIX_H

#include <rootscan/stdio-types.h>
#include <stdio.h>

#define P_tmpdir "/tmp"
#define L_ctermid 9

RS_DECLARATIONS

__attribute__((__format__(__printf__, 2, 3))) int dprintf(int descriptor, const char *format, ...);
__attribute__((__format__(__printf__, 2, 0))) int vdprintf(int descriptor, const char *format, va_list arguments);
__attribute__((__format__(__printf__, 2, 3))) int asprintf(char **text, const char *format, ...);
__attribute__((__format__(__printf__, 2, 0))) int vasprintf(char **text, const char *format, va_list arguments);
void setbuffer(FILE *stream, char *buffer, size_t size);
void setlinebuf(FILE *stream);
void flockfile(FILE *stream);
int ftrylockfile(FILE *stream);
void funlockfile(FILE *stream);
char *tempnam(const char *directory, const char *prefix);
char *ctermid(char *to);

/* These fail with ENOSYS. */
FILE *popen(const char *command, const char *mode);
int pclose(FILE *stream);

#endif
