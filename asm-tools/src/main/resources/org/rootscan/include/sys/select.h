/* Asking which descriptors are ready. Files and the standard streams always are. */
#ifndef ROOTSCAN_SYS_SELECT_H
#define ROOTSCAN_SYS_SELECT_H

#include <sys/time.h>

#define FD_SETSIZE 1024
#define NFDBITS (8 * (int)sizeof(fd_mask))

typedef unsigned long fd_mask;

typedef struct {
    fd_mask fds_bits[FD_SETSIZE / NFDBITS];
} fd_set;

#define FD_ZERO(set) ((void)__builtin_memset((set), 0, sizeof(fd_set)))
#define FD_SET(descriptor, set) ((void)((set)->fds_bits[(descriptor) / NFDBITS] |= 1UL << (descriptor) % NFDBITS))
#define FD_CLR(descriptor, set) ((void)((set)->fds_bits[(descriptor) / NFDBITS] &= ~(1UL << (descriptor) % NFDBITS)))
#define FD_ISSET(descriptor, set) ((int)((set)->fds_bits[(descriptor) / NFDBITS] >> (descriptor) % NFDBITS & 1))

int select(int count, fd_set *reading, fd_set *writing, fd_set *unusual, struct timeval *timeout);

#endif
