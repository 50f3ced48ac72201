/* The calls on paths that are a simple case of another.
 *
 * Defines: creat link symlink readlink chmod truncate realpath chown lchown fchown fchownat */
#include <fcntl.h>
#include <rootscan/system.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

int creat(const char *path, mode_t mode) { return open(path, O_WRONLY | O_CREAT | O_TRUNC, mode); }

int link(const char *from, const char *to) { return linkat(AT_FDCWD, from, AT_FDCWD, to, 0); }

int symlink(const char *target, const char *path) { return symlinkat(target, AT_FDCWD, path); }

ssize_t readlink(const char *path, char *to, size_t size) { return readlinkat(AT_FDCWD, path, to, size); }

int chmod(const char *path, mode_t mode) { return fchmodat(AT_FDCWD, path, mode, 0); }

int truncate(const char *path, off_t size) {
    int descriptor = open(path, O_WRONLY);
    if (descriptor < 0) return -1;
    int result = ftruncate(descriptor, size);
    close(descriptor);
    return result;
}

char *realpath(const char *path, char *to) {
    if (path) return rs_real_path(path, to);
    errno = EINVAL;
    return NULL;
}

/* An ID of -1 asks for no change. */
static int keep_owner(uid_t user, gid_t group) {
    return (user == RS_OWNER || user == (uid_t)-1) && (group == RS_OWNER || group == (gid_t)-1) ? 0 : RS_FAIL(EPERM);
}

int fchownat(int directory, const char *path, uid_t user, gid_t group, int flags) {
    return faccessat(directory, path, F_OK, flags) < 0 ? -1 : keep_owner(user, group);
}

int chown(const char *path, uid_t user, gid_t group) { return fchownat(AT_FDCWD, path, user, group, 0); }

int lchown(const char *path, uid_t user, gid_t group) { return fchownat(AT_FDCWD, path, user, group, AT_SYMLINK_NOFOLLOW); }

int fchown(int descriptor, uid_t user, gid_t group) { return fcntl(descriptor, F_GETFD) < 0 ? -1 : keep_owner(user, group); }
