/* Alignment. */
#ifndef ROOTSCAN_STDALIGN_H
#define ROOTSCAN_STDALIGN_H

#define alignas _Alignas
#define alignof _Alignof

#endif
