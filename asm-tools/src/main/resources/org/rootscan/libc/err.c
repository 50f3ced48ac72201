/* BSD's error messages. No function here calls another, since programs often have a warn or an err of their own.
 *
 * Defines: warn warnx vwarn vwarnx err errx verr verrx */
#include <err.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void report(int with_errno, const char *format, va_list list) {
    int number = errno;
    const char *path = rs_program_name(), *slash = strrchr(path, '/');
    fprintf(stderr, "%s: ", slash ? slash + 1 : path);
    if (format) vfprintf(stderr, format, list);
    fprintf(stderr, "%s%s\n", format && with_errno ? ": " : "", with_errno ? strerror(number) : "");
    errno = number;
}

void vwarn(const char *format, va_list list) { report(1, format, list); }
void vwarnx(const char *format, va_list list) { report(0, format, list); }

void verr(int status, const char *format, va_list list) {
    report(1, format, list);
    exit(status);
}

void verrx(int status, const char *format, va_list list) {
    report(0, format, list);
    exit(status);
}

void warn(const char *format, ...) {
    va_list list;
    va_start(list, format);
    report(1, format, list);
    va_end(list);
}

void warnx(const char *format, ...) {
    va_list list;
    va_start(list, format);
    report(0, format, list);
    va_end(list);
}

void err(int status, const char *format, ...) {
    va_list list;
    va_start(list, format);
    report(1, format, list);
    va_end(list);
    exit(status);
}

void errx(int status, const char *format, ...) {
    va_list list;
    va_start(list, format);
    report(0, format, list);
    va_end(list);
    exit(status);
}
