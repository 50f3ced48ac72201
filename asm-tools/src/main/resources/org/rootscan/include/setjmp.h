/* Jumps out of functions. */
#ifndef ROOTSCAN_SETJMP_H
#define ROOTSCAN_SETJMP_H

#include <rootscan/base.h>

typedef long jmp_buf[20];
typedef jmp_buf sigjmp_buf;

RS_DECLARATIONS

/* The signal mask is kept beside the buffer, which has room for the registers alone. */
long *rs_save_signal_mask(sigjmp_buf buffer, int save_mask);

#define _setjmp setjmp
#define _longjmp longjmp
#define sigsetjmp(buffer, save_mask) setjmp(rs_save_signal_mask(buffer, save_mask))

RS_NORETURN void siglongjmp(sigjmp_buf buffer, int value);

#endif
