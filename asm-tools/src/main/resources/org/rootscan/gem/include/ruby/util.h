/* Small things for text. */
#ifndef ROOTSCAN_GEM_RUBY_UTIL_H
#define ROOTSCAN_GEM_RUBY_UTIL_H

#include <ruby/ruby.h>

extern const signed char ruby_digit36_to_number_table[];
extern const char ruby_hexdigits[];

unsigned long ruby_scan_digits(const char *text, ssize_t length, int base, size_t *used, int *overflow);
char *ruby_strdup(const char *text);
char *ruby_getcwd(void);
double ruby_strtod(const char *text, char **end);
RS_INLINE unsigned long ruby_scan_oct(const char *text, size_t length, size_t *used) { return ruby_scan_digits(text, length, 8, used, &(int){0}); }
RS_INLINE unsigned long ruby_scan_hex(const char *text, size_t length, size_t *used) { return ruby_scan_digits(text, length, 16, used, &(int){0}); }

#define DECIMAL_SIZE_OF_BITS(bits) (((bits) * 3010 + 9998) / 9999)
#define scan_oct(text, length, used) ((int)ruby_scan_oct(text, length, used))
#define scan_hex(text, length, used) ((int)ruby_scan_hex(text, length, used))
#define ruby_qsort qsort_r
#define strdup(text) ruby_strdup(text)
#define strtod(text, end) ruby_strtod(text, end)

#endif
