/* Error numbers, with the values that Linux gives them. */
#ifndef ROOTSCAN_ERRNO_H
#define ROOTSCAN_ERRNO_H

RS_DECLARATIONS
#define errno (*rs_errno_location())

#define EPERM 1
#define ENOENT 2
#define EINTR 4
#define EIO 5
#define EBADF 9
#define EAGAIN 11
#define ENOMEM 12
#define EACCES 13
#define EEXIST 17
#define EINVAL 22
#define ENFILE 23
#define EMFILE 24
#define EDOM 33
#define ERANGE 34
#define EILSEQ 84

#endif
