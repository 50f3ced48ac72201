/* The machine's byte order, and conversions from it. */
#ifndef ROOTSCAN_ENDIAN_H
#define ROOTSCAN_ENDIAN_H

#include <rootscan/base.h>

#define __LITTLE_ENDIAN 1234
#define __BIG_ENDIAN 4321
#define __PDP_ENDIAN 3412
#define __BYTE_ORDER __BYTE_ORDER__
#define __FLOAT_WORD_ORDER __BYTE_ORDER__

#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define RS_BIG_ENDIAN(bits, n) ((__UINT##bits##_TYPE__)(n))
#define RS_LITTLE_ENDIAN(bits, n) __builtin_bswap##bits(n)
#else
#define RS_BIG_ENDIAN(bits, n) __builtin_bswap##bits(n)
#define RS_LITTLE_ENDIAN(bits, n) ((__UINT##bits##_TYPE__)(n))
#endif

#ifdef RS_BSD
#define LITTLE_ENDIAN __LITTLE_ENDIAN
#define BIG_ENDIAN __BIG_ENDIAN
#define PDP_ENDIAN __PDP_ENDIAN
#define BYTE_ORDER __BYTE_ORDER

#define htobe16(n) RS_BIG_ENDIAN(16, n)
#define be16toh(n) RS_BIG_ENDIAN(16, n)
#define htole16(n) RS_LITTLE_ENDIAN(16, n)
#define le16toh(n) RS_LITTLE_ENDIAN(16, n)
#define htobe32(n) RS_BIG_ENDIAN(32, n)
#define be32toh(n) RS_BIG_ENDIAN(32, n)
#define htole32(n) RS_LITTLE_ENDIAN(32, n)
#define le32toh(n) RS_LITTLE_ENDIAN(32, n)
#define htobe64(n) RS_BIG_ENDIAN(64, n)
#define be64toh(n) RS_BIG_ENDIAN(64, n)
#define htole64(n) RS_LITTLE_ENDIAN(64, n)
#define le64toh(n) RS_LITTLE_ENDIAN(64, n)
#endif

#endif
