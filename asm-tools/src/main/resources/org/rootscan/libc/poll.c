/* Asking which descriptors are ready. If none is, a call sleeps for its timeout and looks again. With no timeout it
 * fails with EDEADLK.
 *
 * Defines: poll select */
#include <poll.h>
#include <rootscan/system.h>
#include <sys/select.h>
#include <time.h>

static int look(struct pollfd *watched, nfds_t count) {
    int before = errno;
    int ready = 0;
    for (struct pollfd *each = watched; each < watched + count; each++) {
        int events = each->fd < 0 ? 0 : rs_ready(each->fd);
        if (events < 0) events = POLLNVAL;
        events |= (events & POLLIN ? POLLRDNORM : 0) | (events & POLLOUT ? POLLWRNORM : 0);
        each->revents = (short)(events & (each->events | POLLERR | POLLHUP | POLLNVAL));
        ready += each->revents != 0;
    }
    errno = before;
    return ready;
}

int poll(struct pollfd *watched, nfds_t count, int milliseconds) {
    int ready = look(watched, count);
    if (ready > 0 || milliseconds == 0) return ready;
    if (milliseconds < 0) return RS_FAIL(EDEADLK);
    struct timespec span = {milliseconds / 1000, milliseconds % 1000 * 1000000L};
    return nanosleep(&span, NULL) < 0 ? -1 : look(watched, count);
}

/* Counts the members of a set that have one of some events, and if asked removes the others. */
static int sift(int count, fd_set *set, int wanted, int removing) {
    int ready = 0;
    for (int descriptor = 0; set && descriptor < count; descriptor++) {
        if (!FD_ISSET(descriptor, set)) continue;
        int events = rs_ready(descriptor);
        if (events < 0) return -1;
        if (events & wanted) ready++;
        else if (removing) FD_CLR(descriptor, set);
    }
    return ready;
}

static int sift_all(int count, fd_set *reading, fd_set *writing, fd_set *unusual, int removing) {
    int readable = sift(count, reading, POLLIN | POLLHUP | POLLERR, removing);
    int writable = sift(count, writing, POLLOUT | POLLERR, removing);
    return readable < 0 || writable < 0 || sift(count, unusual, 0, removing) < 0 ? -1 : readable + writable;
}

int select(int count, fd_set *reading, fd_set *writing, fd_set *unusual, struct timeval *timeout) {
    if (count < 0 || (timeout && (timeout->tv_sec < 0 || timeout->tv_usec < 0))) return RS_FAIL(EINVAL);
    if (count > FD_SETSIZE) count = FD_SETSIZE;
    int ready = sift_all(count, reading, writing, unusual, 0);
    if (ready < 0) return -1;
    if (ready == 0) {
        if (!timeout) return RS_FAIL(EDEADLK);
        struct timespec span = {timeout->tv_sec + timeout->tv_usec / 1000000, timeout->tv_usec % 1000000 * 1000};
        if (nanosleep(&span, NULL) < 0) return -1;
        timerclear(timeout);
    }
    return sift_all(count, reading, writing, unusual, 1);
}
