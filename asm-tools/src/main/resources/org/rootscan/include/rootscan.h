/* The functions that only rootscan has. Guard their use with #ifdef __ROOTSCAN__. */
#ifndef ROOTSCAN_H
#define ROOTSCAN_H

#include <rootscan/collector.h>
#include <rootscan/functions.h>

/* Room for what rs_frame_push keeps. */
typedef struct {
    VALUE words[3];
} rs_frame;

RS_DECLARATIONS

#endif
