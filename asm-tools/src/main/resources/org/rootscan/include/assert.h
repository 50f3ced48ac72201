/* Assertions. There is no guard, since each inclusion looks at NDEBUG again. */
#include <rootscan/base.h>

RS_DECLARATIONS

#undef assert
#ifdef NDEBUG
#define assert(condition) ((void)0)
#else
#define assert(condition) ((condition) ? (void)0 : rs_assert_failed(#condition, __FILE__, __LINE__))
#endif

#define static_assert _Static_assert
