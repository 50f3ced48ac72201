/* Jumps out of functions. */
#ifndef ROOTSCAN_SETJMP_H
#define ROOTSCAN_SETJMP_H

#include <rootscan/base.h>

typedef long jmp_buf[20];
typedef jmp_buf sigjmp_buf;

RS_DECLARATIONS

/* There are no signals, and so no mask to save. */
#define _setjmp setjmp
#define _longjmp longjmp
#define sigsetjmp(buffer, save_mask) setjmp(buffer)
#define siglongjmp longjmp

#endif
