/* What the library's own files ask of the runtime. */
#ifndef ROOTSCAN_SYSTEM_H
#define ROOTSCAN_SYSTEM_H

#include <errno.h>

/* The program's process, and the user and group that it runs as and that own every file. */
#define RS_PROCESS 1000
#define RS_OWNER 1000

struct dirent;

RS_DECLARATIONS

/* Sets errno, and gives the result of a call that has failed. */
#define RS_FAIL(code) (errno = (code), -1)

#endif
