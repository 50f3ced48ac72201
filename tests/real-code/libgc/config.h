/* Ports libgc 8.2 to rootscan's machines. Build it with -DHAVE_CONFIG_H, and -I for this folder. */
#ifndef LIBGC_PORT_H
#define LIBGC_PORT_H

#include <rootscan/collector.h>

#undef sparc
#undef __sparc
#undef mc68000
#undef __mc68000
#undef __mc68000__
#define mach_type_known
#define MACH_TYPE "rootscan"
#define OS_TYPE "rootscan"
#define CPP_WORDSZ (8 * __SIZEOF_POINTER__)
#define ALIGNMENT __ROOTSCAN_STACK_ALIGN__
#define STACKBOTTOM ((ptr_t)rs_stack_base())
#define DATASTART ((ptr_t)rs_data_start())
#define DATAEND ((ptr_t)rs_data_end())
#define GETPAGESIZE() 4096
#define ALL_INTERIOR_POINTERS
#if __ROOTSCAN_STACK_UP__
#define STACK_GROWS_UP
#endif

/* This gives the stack's top. Inlined where the registers are saved, it would leave them out. */
#ifdef GC_INNER /* It is built as the one file extra/gc.c. */
__attribute__((noinline)) static char *GC_approx_sp(void);
#endif

/* libgc saves the registers with __builtin_unwind_init, which leaves only the backing store. */
void GC_push_all_eager(void *bottom, void *top);
void GC_set_push_other_roots(void (*push)(void));

static void push_backing_store(void) { GC_push_all_eager(rs_backing_store_base(), rs_backing_store_top()); }

__attribute__((constructor)) static void use_backing_store(void) { GC_set_push_other_roots(push_backing_store); }

#endif
