/* The options of TCP. */
#ifndef ROOTSCAN_NETINET_TCP_H
#define ROOTSCAN_NETINET_TCP_H

#define TCP_NODELAY 1

#endif
