/* Assertions. There is no guard, since each inclusion looks at NDEBUG again. */
#include <rootscan/base.h>

RS_DECLARATIONS

#undef assert
#ifdef NDEBUG
#define assert(condition) ((void)0)
#else
#define assert(condition) ((condition) ? (void)0 : rs_assert_failed(#condition, __FILE__, __LINE__))
#endif

/* Before C11 a program may have its own, and from C23 it is a keyword. */
#if defined __STDC_VERSION__ && __STDC_VERSION__ >= 201112L && __STDC_VERSION__ < 202311L
#define static_assert _Static_assert
#endif
