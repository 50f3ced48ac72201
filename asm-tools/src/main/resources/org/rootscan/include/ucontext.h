/* Stacks of the program's own, which no collector knows. */
#ifndef ROOTSCAN_UCONTEXT_H
#define ROOTSCAN_UCONTEXT_H

#include <rootscan/stack.h>

typedef struct ucontext_t {
    struct ucontext_t *uc_link;
    stack_t uc_stack;
    long rs_saved[29];
} ucontext_t;

RS_DECLARATIONS

#endif
