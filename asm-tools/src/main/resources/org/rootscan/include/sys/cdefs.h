/* The macros with which BSD and GNU programs write declarations. */
#ifndef ROOTSCAN_SYS_CDEFS_H
#define ROOTSCAN_SYS_CDEFS_H

#define __BEGIN_DECLS
#define __END_DECLS
#define __THROW
#define __P(parameters) parameters
#define __CONCAT(a, b) a##b
#define __STRING(text) #text

#endif
