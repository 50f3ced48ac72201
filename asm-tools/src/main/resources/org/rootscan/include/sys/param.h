/* BSD's limits and small macros. */
#ifndef ROOTSCAN_SYS_PARAM_H
#define ROOTSCAN_SYS_PARAM_H

#include <endian.h>
#include <limits.h>
#include <sys/types.h>

#define NBBY CHAR_BIT
#define MAXPATHLEN 4096
#define MAXHOSTNAMELEN 64
#define MAXSYMLINKS 20
#define NOFILE 256
#define DEV_BSIZE 512
#define HZ 100

#define MIN(a, b) (((a) < (b)) ? (a) : (b))
#define MAX(a, b) (((a) > (b)) ? (a) : (b))
#define howmany(n, unit) (((n) + ((unit) - 1)) / (unit))
#define roundup(n, unit) (howmany(n, unit) * (unit))
#define powerof2(n) ((((n) - 1) & (n)) == 0)

#define setbit(bytes, bit) ((bytes)[(bit) / NBBY] |= 1 << (bit) % NBBY)
#define clrbit(bytes, bit) ((bytes)[(bit) / NBBY] &= ~(1 << (bit) % NBBY))
#define isset(bytes, bit) ((bytes)[(bit) / NBBY] & 1 << (bit) % NBBY)
#define isclr(bytes, bit) (!isset(bytes, bit))

#endif
