/* The machine's one floating-point environment. A request for anything else fails.
 *
 * Defines: feclearexcept feraiseexcept fetestexcept fegetexceptflag fesetexceptflag fegetround fesetround fegetenv
 * fesetenv feholdexcept feupdateenv rs_default_environment */
#include <fenv.h>

const fenv_t rs_default_environment = {FE_TONEAREST};

int feclearexcept(int exceptions) { return exceptions != 0; }
int feraiseexcept(int exceptions) { return exceptions != 0; }
int fetestexcept(int exceptions) { return exceptions & FE_ALL_EXCEPT; }
int fesetexceptflag(const fexcept_t *flags, int exceptions) { return (*flags | (fexcept_t)exceptions) != 0; }

int fegetexceptflag(fexcept_t *flags, int exceptions) {
    *flags = 0;
    return exceptions != 0;
}

int fegetround(void) { return FE_TONEAREST; }
int fesetround(int direction) { return direction != FE_TONEAREST; }

int fegetenv(fenv_t *environment) {
    *environment = rs_default_environment;
    return 0;
}

int fesetenv(const fenv_t *environment) { return fesetround(environment->rs_rounding); }
int feholdexcept(fenv_t *environment) { return fegetenv(environment); }
int feupdateenv(const fenv_t *environment) { return fesetenv(environment); }
