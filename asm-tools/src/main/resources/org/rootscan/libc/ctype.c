/* The copies of ctype.h's functions that have addresses.
 *
 * Defines: isdigit islower isupper isalpha isalnum isxdigit isblank isspace isprint isgraph iscntrl ispunct
 * tolower toupper isascii toascii */
#define RS_LIBC_INLINE
#include <ctype.h>
