/* The functions behind the macros for the network's byte order.
 *
 * Defines: htons ntohs htonl ntohl */
#include <arpa/inet.h>

uint16_t (htons)(uint16_t n) { return htons(n); }
uint16_t (ntohs)(uint16_t n) { return ntohs(n); }
uint32_t (htonl)(uint32_t n) { return htonl(n); }
uint32_t (ntohl)(uint32_t n) { return ntohl(n); }
