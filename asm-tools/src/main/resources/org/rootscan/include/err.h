/* BSD's error messages. The functions whose names end in x leave out the text of errno. */
#ifndef ROOTSCAN_ERR_H
#define ROOTSCAN_ERR_H

#include <rootscan/base.h>

RS_DECLARATIONS

#define RS_FORMAT(format, first) __attribute__((__format__(__printf__, format, first)))

RS_FORMAT(1, 2) void warn(const char *format, ...);
RS_FORMAT(1, 2) void warnx(const char *format, ...);
RS_FORMAT(1, 0) void vwarn(const char *format, __builtin_va_list list);
RS_FORMAT(1, 0) void vwarnx(const char *format, __builtin_va_list list);
RS_FORMAT(2, 3) RS_NORETURN void err(int status, const char *format, ...);
RS_FORMAT(2, 3) RS_NORETURN void errx(int status, const char *format, ...);
RS_FORMAT(2, 0) RS_NORETURN void verr(int status, const char *format, __builtin_va_list list);
RS_FORMAT(2, 0) RS_NORETURN void verrx(int status, const char *format, __builtin_va_list list);

#undef RS_FORMAT

#endif
