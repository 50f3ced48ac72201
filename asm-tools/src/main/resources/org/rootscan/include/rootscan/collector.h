/* For a program that has a collector of its own. rootscan.h includes this, along with Ruby's names. */
#ifndef ROOTSCAN_COLLECTOR_H
#define ROOTSCAN_COLLECTOR_H

#include <rootscan/base.h>

RS_DECLARATIONS

#endif
