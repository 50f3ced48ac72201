/* The two parts of a path. Both functions may write to it. */
#ifndef ROOTSCAN_LIBGEN_H
#define ROOTSCAN_LIBGEN_H

char *basename(char *path);
char *dirname(char *path);

#endif
