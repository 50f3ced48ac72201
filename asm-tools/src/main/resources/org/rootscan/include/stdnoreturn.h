/* Functions that never return. */
#ifndef ROOTSCAN_STDNORETURN_H
#define ROOTSCAN_STDNORETURN_H

#define noreturn _Noreturn

#endif
