/* What the library's own files share about locales and characters. */
#ifndef ROOTSCAN_UNICODE_H
#define ROOTSCAN_UNICODE_H

#include <rootscan/base.h>

/* The bits that rs_unicode_classes gives. */
enum { RS_LOWER = 1, RS_UPPER = 2, RS_ALPHA = 4, RS_SPACE = 8, RS_PRINT = 16, RS_CONTROL = 32, RS_NO_WIDTH = 64 };

RS_DECLARATIONS

#endif
