/* The older ways to set a file's times.
 *
 * Defines: utime utimes lutimes futimes */
#include <fcntl.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <utime.h>

/* Null stays null, which asks for the present time. A fraction out of range stays so. */
static struct timespec *in_nanoseconds(const struct timeval *times, struct timespec *result) {
    for (int i = 0; times && i < 2; i++) {
        result[i].tv_sec = times[i].tv_sec;
        result[i].tv_nsec = times[i].tv_usec < 0 || times[i].tv_usec >= 1000000 ? -1 : times[i].tv_usec * 1000;
    }
    return times ? result : NULL;
}

int utime(const char *path, const struct utimbuf *times) {
    if (!times) return utimensat(AT_FDCWD, path, NULL, 0);
    return utimensat(AT_FDCWD, path, (struct timespec[]){{times->actime, 0}, {times->modtime, 0}}, 0);
}

int utimes(const char *path, const struct timeval *times) {
    struct timespec exact[2];
    return utimensat(AT_FDCWD, path, in_nanoseconds(times, exact), 0);
}

int lutimes(const char *path, const struct timeval *times) {
    struct timespec exact[2];
    return utimensat(AT_FDCWD, path, in_nanoseconds(times, exact), AT_SYMLINK_NOFOLLOW);
}

int futimes(int descriptor, const struct timeval *times) {
    struct timespec exact[2];
    return futimens(descriptor, in_nanoseconds(times, exact));
}
