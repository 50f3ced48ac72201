/* Reading directories. Names come in the order of their bytes, after . and .. */
#ifndef ROOTSCAN_DIRENT_H
#define ROOTSCAN_DIRENT_H

#include <sys/types.h>

#define DT_UNKNOWN 0
#define DT_FIFO 1
#define DT_CHR 2
#define DT_DIR 4
#define DT_BLK 6
#define DT_REG 8
#define DT_LNK 10
#define DT_SOCK 12

#define MAXNAMLEN 255
#define _DIRENT_HAVE_D_TYPE 1

typedef struct rs_directory DIR;

struct dirent {
    ino_t d_ino;
    off_t d_off;
    unsigned short d_reclen;
    unsigned char d_type;
    char d_name[MAXNAMLEN + 1];
};

DIR *opendir(const char *path);
DIR *fdopendir(int descriptor);
int closedir(DIR *directory);
int dirfd(DIR *directory);
struct dirent *readdir(DIR *directory);
int readdir_r(DIR *directory, struct dirent *entry, struct dirent **result);
void rewinddir(DIR *directory);
long telldir(DIR *directory);
void seekdir(DIR *directory, long position);
int alphasort(const struct dirent **left, const struct dirent **right);
int scandir(const char *path, struct dirent ***entries, int (*wanted)(const struct dirent *),
            int (*compare)(const struct dirent **, const struct dirent **));

#endif
