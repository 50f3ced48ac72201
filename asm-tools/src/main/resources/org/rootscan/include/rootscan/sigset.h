/* A set of signals, which several headers need. */
#ifndef ROOTSCAN_SIGSET_H
#define ROOTSCAN_SIGSET_H

typedef struct {
    __UINT64_TYPE__ rs_bits;
} sigset_t;

#endif
