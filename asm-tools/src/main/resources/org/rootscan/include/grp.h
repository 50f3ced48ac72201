/* Groups. There is one, which is called user. */
#ifndef ROOTSCAN_GRP_H
#define ROOTSCAN_GRP_H

#include <sys/types.h>

struct group {
    char *gr_name;
    char *gr_passwd;
    gid_t gr_gid;
    char **gr_mem;
};

struct group *getgrgid(gid_t id);
struct group *getgrnam(const char *name);
int getgrgid_r(gid_t id, struct group *entry, char *buffer, size_t size, struct group **result);
int getgrnam_r(const char *name, struct group *entry, char *buffer, size_t size, struct group **result);
struct group *getgrent(void);
void setgrent(void);
void endgrent(void);

#endif
