/* A stack that the program provides. */
#ifndef ROOTSCAN_STACK_H
#define ROOTSCAN_STACK_H

#include <rootscan/base.h>

typedef struct {
    void *ss_sp;
    size_t ss_size;
    long ss_flags; /* makecontext takes this word over, so set it before that call or not at all. */
} stack_t;

#endif
