/* Reading into several buffers, and writing from several. */
#ifndef ROOTSCAN_SYS_UIO_H
#define ROOTSCAN_SYS_UIO_H

#include <sys/types.h>

#define UIO_MAXIOV 1024

struct iovec {
    void *iov_base;
    size_t iov_len;
};

ssize_t readv(int descriptor, const struct iovec *parts, int count);
ssize_t writev(int descriptor, const struct iovec *parts, int count);

#endif
