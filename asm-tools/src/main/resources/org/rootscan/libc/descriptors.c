/* The calls on descriptors that are made of others.
 *
 * Defines: readv writev lockf sync posix_fadvise posix_fallocate posix_madvise */
#include <fcntl.h>
#include <limits.h>
#include <rootscan/system.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

static ssize_t transfer(int descriptor, const struct iovec *parts, int count, int writing) {
    if (fcntl(descriptor, F_GETFD) < 0) return -1;
    if (count < 0 || count > UIO_MAXIOV) return RS_FAIL(EINVAL);
    ssize_t total = 0;
    for (int i = 0; i < count; i++) {
        ssize_t done = writing ? write(descriptor, parts[i].iov_base, parts[i].iov_len)
                               : read(descriptor, parts[i].iov_base, parts[i].iov_len);
        if (done < 0) return total > 0 ? total : -1;
        total += done;
        if ((size_t)done < parts[i].iov_len) break;
    }
    return total;
}

ssize_t readv(int descriptor, const struct iovec *parts, int count) { return transfer(descriptor, parts, count, 0); }

ssize_t writev(int descriptor, const struct iovec *parts, int count) { return transfer(descriptor, parts, count, 1); }

int lockf(int descriptor, int command, off_t length) {
    struct flock lock = {.l_type = command == F_ULOCK ? F_UNLCK : F_WRLCK, .l_whence = SEEK_CUR, .l_len = length};
    if (command < F_ULOCK || command > F_TEST) return RS_FAIL(EINVAL);
    if (command != F_TEST) return fcntl(descriptor, command == F_LOCK ? F_SETLKW : F_SETLK, &lock);
    if (fcntl(descriptor, F_GETLK, &lock) < 0) return -1;
    return lock.l_type == F_UNLCK ? 0 : RS_FAIL(EACCES);
}

/* POSIX asks only that writing be scheduled, and every write has reached the host already. */
void sync(void) {}

/* The rest return an error's number, and leave errno alone. */

static int status_of(int descriptor, struct stat *status) {
    int before = errno;
    int error = fstat(descriptor, status) < 0 ? errno : S_ISFIFO(status->st_mode) ? ESPIPE : 0;
    errno = before;
    return error;
}

int posix_fadvise(int descriptor, off_t offset, off_t length, int advice) {
    struct stat status;
    int error = status_of(descriptor, &status);
    (void)offset;
    return error ? error : length < 0 || advice < POSIX_FADV_NORMAL || advice > POSIX_FADV_NOREUSE ? EINVAL : 0;
}

/* It makes the file long enough, and reserves no space. */
int posix_fallocate(int descriptor, off_t offset, off_t length) {
    struct stat status;
    int error = status_of(descriptor, &status);
    if (error) return error;
    if (offset < 0 || length <= 0) return EINVAL;
    if ((fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY) return EBADF;
    if (length > LONG_MAX - offset) return EFBIG;
    int before = errno;
    if (offset + length > status.st_size && ftruncate(descriptor, offset + length) < 0) error = errno;
    errno = before;
    return error;
}

int posix_madvise(void *address, size_t size, int advice) {
    if (advice < POSIX_MADV_NORMAL || advice > POSIX_MADV_DONTNEED) return EINVAL;
    int before = errno;
    int error = madvise(address, size, MADV_NORMAL) < 0 ? errno : 0;
    errno = before;
    return error;
}
