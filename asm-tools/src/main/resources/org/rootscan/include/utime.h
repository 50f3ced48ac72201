/* Setting a file's times, in seconds. */
#ifndef ROOTSCAN_UTIME_H
#define ROOTSCAN_UTIME_H

#include <sys/types.h>

struct utimbuf {
    time_t actime;
    time_t modtime;
};

int utime(const char *path, const struct utimbuf *times);

#endif
