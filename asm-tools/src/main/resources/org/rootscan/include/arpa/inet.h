/* The network's byte order, which is big-endian. */
#ifndef ROOTSCAN_ARPA_INET_H
#define ROOTSCAN_ARPA_INET_H

#include <endian.h>
#include <stdint.h>

uint16_t htons(uint16_t n);
uint16_t ntohs(uint16_t n);
uint32_t htonl(uint32_t n);
uint32_t ntohl(uint32_t n);

#define htons(n) RS_BIG_ENDIAN(16, n)
#define ntohs(n) RS_BIG_ENDIAN(16, n)
#define htonl(n) RS_BIG_ENDIAN(32, n)
#define ntohl(n) RS_BIG_ENDIAN(32, n)

#endif
