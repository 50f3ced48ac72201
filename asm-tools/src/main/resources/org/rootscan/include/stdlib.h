/* Memory, conversions, sorting, random numbers and the end of the program. */
#ifndef ROOTSCAN_STDLIB_H
#define ROOTSCAN_STDLIB_H

#include <stddef.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647
#define MB_CUR_MAX rs_mb_cur_max()

typedef struct { int quot, rem; } div_t;
typedef struct { long quot, rem; } ldiv_t;
typedef struct { long long quot, rem; } lldiv_t;

RS_DECLARATIONS

char *getenv(const char *name);

RS_LIBC_INLINE int atoi(const char *text) { return (int)strtol(text, NULL, 10); }
RS_LIBC_INLINE long long atoll(const char *text) { return strtoll(text, NULL, 10); }
RS_LIBC_INLINE double atof(const char *text) { return strtod(text, NULL); }
long double strtold(const char *text, char **end);

RS_LIBC_INLINE int abs(int n) { return n < 0 ? -n : n; }
RS_LIBC_INLINE long labs(long n) { return n < 0 ? -n : n; }
RS_LIBC_INLINE long long llabs(long long n) { return n < 0 ? -n : n; }
div_t div(int n, int by);
ldiv_t ldiv(long n, long by);
lldiv_t lldiv(long long n, long long by);

void *bsearch(const void *key, const void *items, size_t count, size_t size, int (*compare)(const void *, const void *));
void qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));

int mblen(const char *bytes, size_t size);
int mbtowc(wchar_t *to, const char *bytes, size_t size);
int wctomb(char *to, wchar_t c);
size_t mbstowcs(wchar_t *to, const char *from, size_t count);
size_t wcstombs(char *to, const wchar_t *from, size_t size);

int system(const char *command);

int at_quick_exit(void (*function)(void));
RS_NORETURN void quick_exit(int status);

#ifdef RS_POSIX
#include <rootscan/stdlib-posix.h>
#include <sys/types.h>

/* For the result of system. They are those of sys/wait.h, whose functions must not be declared here. */
#define WEXITSTATUS(status) (((status) >> 8) & 0xff)
#define WTERMSIG(status) ((status) & 0x7f)
#define WSTOPSIG(status) WEXITSTATUS(status)
#define WIFEXITED(status) (WTERMSIG(status) == 0)
#define WIFSIGNALED(status) ((unsigned)WTERMSIG(status) - 1 < 0x7e)
#define WIFSTOPPED(status) (((status) & 0xff) == 0x7f)
#define WIFCONTINUED(status) ((status) == 0xffff)

int posix_memalign(void **block, size_t alignment, size_t size);

int setenv(const char *name, const char *value, int replace);
int unsetenv(const char *name);
int putenv(char *assignment);
int mkstemp(char *pattern);
char *mktemp(char *pattern);
char *mkdtemp(char *pattern);
char *realpath(const char *path, char *result);

int rand_r(unsigned *seed);
double drand48(void);
long lrand48(void);
long mrand48(void);
double erand48(unsigned short state[3]);
long nrand48(unsigned short state[3]);
long jrand48(unsigned short state[3]);
void srand48(long seed);
unsigned short *seed48(unsigned short seed[3]);
void lcong48(unsigned short parameters[7]);

char *ecvt(double number, int digits, int *point, int *negative);
char *fcvt(double number, int decimals, int *point, int *negative);
char *gcvt(double number, int digits, char *buffer);
int getsubopt(char **rest, char *const *names, char **value);
#endif

#ifdef RS_BSD
#include <alloca.h>
#include <endian.h>

/* Programs count on these without including stdint.h. */
typedef __INT8_TYPE__ int8_t;
typedef __INT16_TYPE__ int16_t;
typedef __INT32_TYPE__ int32_t;
typedef __INT64_TYPE__ int64_t;

void *valloc(size_t size);
void *reallocarray(void *block, size_t count, size_t size);
int clearenv(void);
int mkstemps(char *pattern, int suffix);
long long strtoq(const char *text, char **end, int base);
unsigned long long strtouq(const char *text, char **end, int base);
#endif

#ifdef _GNU_SOURCE
char *secure_getenv(const char *name);
int mkostemp(char *pattern, int flags);
void qsort_r(void *items, size_t count, size_t size, int (*compare)(const void *, const void *, void *), void *context);
#endif

#endif
