/* Locks on whole files. */
#ifndef ROOTSCAN_SYS_FILE_H
#define ROOTSCAN_SYS_FILE_H

#include <fcntl.h>

#define LOCK_SH 1
#define LOCK_EX 2
#define LOCK_NB 4
#define LOCK_UN 8

RS_DECLARATIONS

#endif
