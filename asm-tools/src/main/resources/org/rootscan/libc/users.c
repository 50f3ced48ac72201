/* The one user and the one group. Their texts never change, so the _r functions need no buffer.
 *
 * Defines: getlogin getlogin_r getpwuid getpwnam getpwuid_r getpwnam_r getpwent setpwent endpwent
 * getgrgid getgrnam getgrgid_r getgrnam_r getgrent setgrent endgrent */
#include <grp.h>
#include <pwd.h>
#include <rootscan/system.h>
#include <string.h>
#include <unistd.h>

static char own_name[] = "user";
static char *no_members[] = {NULL};
static struct passwd own_user = {own_name, "x", RS_OWNER, RS_OWNER, "", "/tmp", "/bin/sh"};
static struct group own_group = {own_name, "x", RS_OWNER, no_members};
static int user_listed;
static int group_listed;

char *getlogin(void) { return own_name; }

int getlogin_r(char *to, size_t size) {
    if (size < sizeof own_name) return ERANGE;
    strcpy(to, own_name);
    return 0;
}

static id_t id_of(const char *name) { return strcmp(name, own_name) == 0 ? RS_OWNER : (id_t)-1; }

struct passwd *getpwuid(uid_t user) { return user == RS_OWNER ? &own_user : NULL; }

struct passwd *getpwnam(const char *name) { return getpwuid(id_of(name)); }

int getpwuid_r(uid_t user, struct passwd *entry, char *buffer, size_t size, struct passwd **result) {
    (void)buffer, (void)size;
    *result = user == RS_OWNER ? entry : NULL;
    if (*result) *entry = own_user;
    return 0;
}

int getpwnam_r(const char *name, struct passwd *entry, char *buffer, size_t size, struct passwd **result) {
    return getpwuid_r(id_of(name), entry, buffer, size, result);
}

struct passwd *getpwent(void) {
    struct passwd *next = user_listed ? NULL : &own_user;
    user_listed = 1;
    return next;
}

void setpwent(void) { user_listed = 0; }

void endpwent(void) { user_listed = 0; }

struct group *getgrgid(gid_t id) { return id == RS_OWNER ? &own_group : NULL; }

struct group *getgrnam(const char *name) { return getgrgid(id_of(name)); }

int getgrgid_r(gid_t id, struct group *entry, char *buffer, size_t size, struct group **result) {
    (void)buffer, (void)size;
    *result = id == RS_OWNER ? entry : NULL;
    if (*result) *entry = own_group;
    return 0;
}

int getgrnam_r(const char *name, struct group *entry, char *buffer, size_t size, struct group **result) {
    return getgrgid_r(id_of(name), entry, buffer, size, result);
}

struct group *getgrent(void) {
    struct group *next = group_listed ? NULL : &own_group;
    group_listed = 1;
    return next;
}

void setgrent(void) { group_listed = 0; }

void endgrent(void) { group_listed = 0; }
