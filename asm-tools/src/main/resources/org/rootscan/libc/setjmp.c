/*
 * The jumps that POSIX adds to C's.
 *
 * Defines: _longjmp
 */
#include <setjmp.h>

#undef _longjmp

void _longjmp(jmp_buf buffer, int value)
{
    longjmp(buffer, value);
}
