/* Memory in the caller's frame. */
#ifndef ROOTSCAN_ALLOCA_H
#define ROOTSCAN_ALLOCA_H

#include <rootscan/base.h>

#define alloca(size) __builtin_alloca(size)

#endif
