/* Streams and formats. */
#ifndef ROOTSCAN_STDIO_H
#define ROOTSCAN_STDIO_H

#include <rootscan/base.h>
#include <stdarg.h>

/* A stream's state is the host's, so nothing is ever stored in one of these. */
typedef struct rs_stream {
    long rs_unused;
} FILE;

typedef struct {
    long rs_position;
} fpos_t;

RS_DECLARATIONS

int fgetpos(FILE *stream, fpos_t *position);
int fsetpos(FILE *stream, const fpos_t *position);
void perror(const char *prefix);
char *tmpnam(char *to);
#if !defined __STDC_VERSION__ || __STDC_VERSION__ < 201112L
char *gets(char *to);
#endif

#define stdin stdin
#define stdout stdout
#define stderr stderr

#define EOF (-1)
#define BUFSIZ 8192
#define FILENAME_MAX 4096
#define FOPEN_MAX 16
#define L_tmpnam 20
#define TMP_MAX 238328
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2

#ifdef RS_POSIX
#include <rootscan/stdio-posix.h>
#endif

#endif
