/* The network's byte order, which is big-endian, and addresses as text. */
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

/* That header includes this one, so its types may not be known yet. */
#include <netinet/in.h>

struct in_addr;

int inet_aton(const char *text, struct in_addr *result);
uint32_t inet_addr(const char *text);
char *inet_ntoa(struct in_addr address);
int inet_pton(int family, const char *text, void *result);
const char *inet_ntop(int family, const void *address, char *to, unsigned size);

#endif
