/* The floating-point environment. The machine always rounds to nearest and keeps no exception flags, so, as ISO C
 * provides, the macros for the other directions and for the exceptions are not defined. */
#ifndef ROOTSCAN_FENV_H
#define ROOTSCAN_FENV_H

typedef unsigned fexcept_t;
typedef struct { int rs_rounding; } fenv_t;

#define FE_ALL_EXCEPT 0
#define FE_TONEAREST 0
#define FE_DFL_ENV (&rs_default_environment)

extern const fenv_t rs_default_environment;

int feclearexcept(int exceptions);
int feraiseexcept(int exceptions);
int fetestexcept(int exceptions);
int fegetexceptflag(fexcept_t *flags, int exceptions);
int fesetexceptflag(const fexcept_t *flags, int exceptions);
int fegetround(void);
int fesetround(int direction);
int fegetenv(fenv_t *environment);
int fesetenv(const fenv_t *environment);
int feholdexcept(fenv_t *environment);
int feupdateenv(const fenv_t *environment);

#endif
