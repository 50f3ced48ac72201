/* The three standard streams, and formats. */
#ifndef ROOTSCAN_STDIO_H
#define ROOTSCAN_STDIO_H

#include <stdarg.h>
#include <sys/types.h>

typedef struct rs_stream FILE;

RS_DECLARATIONS

#define EOF (-1)
#define BUFSIZ 8192
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2

/* Buffers are the host's, and nothing in one is lost at a fault, so these only flush. */
RS_INLINE int setvbuf(FILE *stream, char *buffer, int mode, size_t size) { return fflush(stream); }
RS_INLINE void setbuf(FILE *stream, char *buffer) { fflush(stream); }

#endif
