/* Wide strings, their conversions, and their input and output. */
#ifndef ROOTSCAN_WCHAR_H
#define ROOTSCAN_WCHAR_H

#include <rootscan/wide.h>
#include <stdint.h>
#include <stdio.h>

struct tm;

size_t wcslen(const wchar_t *text);
wchar_t *wcscpy(wchar_t *to, const wchar_t *from);
wchar_t *wcsncpy(wchar_t *to, const wchar_t *from, size_t count);
wchar_t *wcscat(wchar_t *to, const wchar_t *from);
wchar_t *wcsncat(wchar_t *to, const wchar_t *from, size_t limit);
int wcscmp(const wchar_t *a, const wchar_t *b);
int wcsncmp(const wchar_t *a, const wchar_t *b, size_t limit);
int wcscoll(const wchar_t *a, const wchar_t *b);
size_t wcsxfrm(wchar_t *to, const wchar_t *from, size_t count);
wchar_t *wcschr(const wchar_t *text, wchar_t c);
wchar_t *wcsrchr(const wchar_t *text, wchar_t c);
wchar_t *wcsstr(const wchar_t *text, const wchar_t *part);
size_t wcsspn(const wchar_t *text, const wchar_t *set);
size_t wcscspn(const wchar_t *text, const wchar_t *set);
wchar_t *wcspbrk(const wchar_t *text, const wchar_t *set);
wchar_t *wcstok(wchar_t *text, const wchar_t *separators, wchar_t **rest);
wchar_t *wmemcpy(wchar_t *to, const wchar_t *from, size_t count);
wchar_t *wmemmove(wchar_t *to, const wchar_t *from, size_t count);
wchar_t *wmemset(wchar_t *to, wchar_t c, size_t count);
int wmemcmp(const wchar_t *a, const wchar_t *b, size_t count);
wchar_t *wmemchr(const wchar_t *from, wchar_t c, size_t count);

long wcstol(const wchar_t *text, wchar_t **end, int base);
unsigned long wcstoul(const wchar_t *text, wchar_t **end, int base);
long long wcstoll(const wchar_t *text, wchar_t **end, int base);
unsigned long long wcstoull(const wchar_t *text, wchar_t **end, int base);
float wcstof(const wchar_t *text, wchar_t **end);
double wcstod(const wchar_t *text, wchar_t **end);
long double wcstold(const wchar_t *text, wchar_t **end);
size_t wcsftime(wchar_t *to, size_t count, const wchar_t *format, const struct tm *date);

wint_t btowc(int byte);
int wctob(wint_t c);
int mbsinit(const mbstate_t *state);
size_t mbrlen(const char *bytes, size_t size, mbstate_t *state);
size_t mbrtowc(wchar_t *to, const char *bytes, size_t size, mbstate_t *state);
size_t wcrtomb(char *to, wchar_t c, mbstate_t *state);
size_t mbsrtowcs(wchar_t *to, const char **from, size_t count, mbstate_t *state);
size_t wcsrtombs(char *to, const wchar_t **from, size_t size, mbstate_t *state);

int fwide(FILE *stream, int mode);
wint_t fgetwc(FILE *stream);
wint_t getwc(FILE *stream);
wint_t getwchar(void);
wint_t ungetwc(wint_t c, FILE *stream);
wchar_t *fgetws(wchar_t *to, int count, FILE *stream);
wint_t fputwc(wchar_t c, FILE *stream);
wint_t putwc(wchar_t c, FILE *stream);
wint_t putwchar(wchar_t c);
int fputws(const wchar_t *text, FILE *stream);

int wprintf(const wchar_t *format, ...);
int fwprintf(FILE *stream, const wchar_t *format, ...);
int swprintf(wchar_t *to, size_t count, const wchar_t *format, ...);
int vwprintf(const wchar_t *format, __builtin_va_list list);
int vfwprintf(FILE *stream, const wchar_t *format, __builtin_va_list list);
int vswprintf(wchar_t *to, size_t count, const wchar_t *format, __builtin_va_list list);
int wscanf(const wchar_t *format, ...);
int fwscanf(FILE *stream, const wchar_t *format, ...);
int swscanf(const wchar_t *text, const wchar_t *format, ...);
int vwscanf(const wchar_t *format, __builtin_va_list list);
int vfwscanf(FILE *stream, const wchar_t *format, __builtin_va_list list);
int vswscanf(const wchar_t *text, const wchar_t *format, __builtin_va_list list);

#ifdef RS_POSIX
size_t wcsnlen(const wchar_t *text, size_t limit);
wchar_t *wcsdup(const wchar_t *text);
wchar_t *wcpcpy(wchar_t *to, const wchar_t *from);
wchar_t *wcpncpy(wchar_t *to, const wchar_t *from, size_t count);
int wcscasecmp(const wchar_t *a, const wchar_t *b);
int wcsncasecmp(const wchar_t *a, const wchar_t *b, size_t limit);
size_t mbsnrtowcs(wchar_t *to, const char **from, size_t limit, size_t count, mbstate_t *state);
size_t wcsnrtombs(char *to, const wchar_t **from, size_t limit, size_t size, mbstate_t *state);
#endif

#if defined _XOPEN_SOURCE || defined _GNU_SOURCE
int wcwidth(wchar_t c);
int wcswidth(const wchar_t *text, size_t limit);
#endif

#endif
