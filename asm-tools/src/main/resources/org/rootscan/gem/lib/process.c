/* The parts of the C library that act on the Ruby process and take more than one forwarded call.
 *
 * Defines: fread fwrite fgets vfprintf vprintf fprintf printf stat lstat fstat poll select getcwd localtime_r
 * localtime mktime */
#include <ruby.h>
#include <errno.h>
#include <poll.h>

size_t fread(void *to, size_t size, size_t count, FILE *stream) { return rs_fread(to, size, count, stream, size * count); }
size_t fwrite(const void *from, size_t size, size_t count, FILE *stream) { return rs_fwrite(from, size, count, stream, size * count); }

char *fgets(char *line, int size, FILE *stream) {
    int length = 0;
    for (int c = 0; c != '\n' && length < size - 1 && (c = fgetc(stream)) != EOF;) line[length++] = (char)c;
    return length ? (line[length] = 0, line) : NULL;
}

int vfprintf(FILE *stream, const char *format, va_list arguments) {
    char *text;
    int length = vasprintf(&text, format, arguments);
    if (length < 0) return length;
    size_t written = fwrite(text, 1, length, stream);
    free(text);
    return written < (size_t)length ? -1 : length;
}

int vprintf(const char *format, va_list arguments) { return vfprintf(stdout, format, arguments); }

int fprintf(FILE *stream, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    return vfprintf(stream, format, arguments);
}

int printf(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    return vprintf(format, arguments);
}

static int status(int descriptor, const char *path, int follow, struct stat *result) {
    long f[16] = {0};
    if (rs_status(descriptor, path, follow, f, 16)) return -1;
    *result = (struct stat){f[0], f[1], f[2], f[3], f[4], f[5], f[6], {f[7], f[8]}, {f[9], f[10]}, {f[11], f[12]}, f[13], f[14], f[15], 0};
    return 0;
}

int stat(const char *path, struct stat *result) { return status(-1, path, 1, result); }
int lstat(const char *path, struct stat *result) { return status(-1, path, 0, result); }
int fstat(int descriptor, struct stat *result) { return status(descriptor, NULL, 0, result); }
int poll(struct pollfd *descriptors, nfds_t count, int timeout) { return rs_poll(descriptors, count, timeout, count * sizeof *descriptors); }

int select(int count, fd_set *reading, fd_set *writing, fd_set *unusual, struct timeval *timeout) {
    static const short asked[] = {POLLIN, POLLOUT, POLLPRI}, counted[] = {POLLIN | POLLHUP | POLLERR, POLLOUT | POLLERR, POLLPRI};
    fd_set *sets[] = {reading, writing, unusual};
    struct pollfd watched[FD_SETSIZE];
    int used = 0, ready = 0;
    if (count < 0 || (timeout && (timeout->tv_sec < 0 || timeout->tv_usec < 0))) return errno = EINVAL, -1;
    for (int descriptor = 0; descriptor < count && descriptor < FD_SETSIZE; descriptor++) {
        short events = 0;
        for (int i = 0; i < 3; i++) if (sets[i] && FD_ISSET(descriptor, sets[i])) events |= asked[i];
        if (events) watched[used++] = (struct pollfd){descriptor, events, 0};
    }
    int wait = !timeout || timeout->tv_sec >= INT_MAX / 2000 ? -1 : (int)(timeout->tv_sec * 1000 + (timeout->tv_usec + 999) / 1000);
    if (poll(watched, used, wait) < 0) return -1;
    for (struct pollfd *each = watched; each < watched + used; each++) {
        if (each->revents & POLLNVAL) return errno = EBADF, -1;
        for (int i = 0; i < 3; i++) {
            if (!(each->events & asked[i])) continue;
            if (each->revents & counted[i]) ready++;
            else FD_CLR(each->fd, sets[i]);
        }
    }
    return ready;
}

char *getcwd(char *to, size_t size) {
    const char *folder = rs_working_folder();
    if (!folder || !to) return folder ? strdup(folder) : NULL;
    return strlen(folder) < size ? strcpy(to, folder) : (errno = ERANGE, NULL);
}

struct tm *localtime_r(const time_t *moment, struct tm *date) {
    time_t given = *moment;
    *date = (struct tm){0};
    return (date->tm_zone = rs_calendar(0, &given, date, sizeof *date)) ? date : NULL;
}

struct tm *localtime(const time_t *moment) {
    static struct tm date;
    tzset();
    return localtime_r(moment, &date);
}

time_t mktime(struct tm *date) {
    time_t moment = 0;
    date->tm_zone = rs_calendar(1, &moment, date, sizeof *date);
    return moment;
}
