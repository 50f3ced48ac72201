/* The three standard streams, and formats. */
#ifndef ROOTSCAN_STDIO_H
#define ROOTSCAN_STDIO_H

#include <stdarg.h>
#include <sys/types.h>

typedef struct rs_stream FILE;

extern FILE *stdin;
extern FILE *stdout;
extern FILE *stderr;

#define EOF (-1)
#define BUFSIZ 8192
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2

RS_PRINTF(1, 2) int printf(const char *format, ...);
RS_PRINTF(2, 3) int fprintf(FILE *stream, const char *format, ...);
RS_PRINTF(2, 3) int sprintf(char *to, const char *format, ...);
RS_PRINTF(3, 4) int snprintf(char *to, size_t size, const char *format, ...);
RS_PRINTF(1, 0) int vprintf(const char *format, va_list arguments);
RS_PRINTF(2, 0) int vfprintf(FILE *stream, const char *format, va_list arguments);
RS_PRINTF(2, 0) int vsprintf(char *to, const char *format, va_list arguments);
RS_PRINTF(3, 0) int vsnprintf(char *to, size_t size, const char *format, va_list arguments);
int puts(const char *text);
int fputs(const char *text, FILE *stream);
int putchar(int byte);
int putc(int byte, FILE *stream);
int fputc(int byte, FILE *stream);
size_t fwrite(const void *from, size_t size, size_t count, FILE *stream);
int fflush(FILE *stream);

RS_SCANF(1, 2) int scanf(const char *format, ...);
RS_SCANF(2, 3) int fscanf(FILE *stream, const char *format, ...);
RS_SCANF(2, 3) int sscanf(const char *text, const char *format, ...);
int getchar(void);
int getc(FILE *stream);
int fgetc(FILE *stream);
int ungetc(int byte, FILE *stream);
char *fgets(char *to, int size, FILE *stream);
size_t fread(void *to, size_t size, size_t count, FILE *stream);
int feof(FILE *stream);
int ferror(FILE *stream);
void clearerr(FILE *stream);

/* Buffers are the host's, and nothing in one is lost at a fault, so these only flush. */
RS_INLINE int setvbuf(FILE *stream, char *buffer, int mode, size_t size) { return fflush(stream); }
RS_INLINE void setbuf(FILE *stream, char *buffer) { fflush(stream); }

#endif
