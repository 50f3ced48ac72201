/* Ruby's C API, as far as the runtime has it. */
#ifndef ROOTSCAN_RUBY_RUBY_H
#define ROOTSCAN_RUBY_RUBY_H

/* Extensions count on Ruby to bring these in. */
#include <assert.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <rootscan.h>
#include <rootscan/data.h>
#include <rootscan/memory.h>
#include <rootscan/numbers.h>
#include <rootscan/objects.h>
#include <rootscan/slots.h>

#define RUBY_INIT_STACK rs_init_stack_at_frame(__builtin_frame_address(0));

/* The runtime is ready before main starts, and has no files to load. */
RS_INLINE int ruby_setup(void) { return 0; }
RS_INLINE void ruby_sysinit(int *argc, char ***argv) {}
RS_INLINE void ruby_init_loadpath(void) {}
RS_INLINE void ruby_finalize(void) { ruby_cleanup(0); }
RS_INLINE RS_NORETURN void ruby_stop(int status) { exit(ruby_cleanup(status)); }

RS_INLINE void rb_ext_ractor_safe(bool safe) {}

#define RUBY_EXTERN extern
#define LONG_LONG long long
#define RUBY_FUNC_EXPORTED
#define RB_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define RB_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define RB_UNUSED_VAR(name) name __attribute__((__unused__))
#define NORETURN(declaration) RS_NORETURN declaration
#define NOINLINE(declaration) __attribute__((__noinline__)) declaration
#define UNREACHABLE __builtin_unreachable()
#define UNREACHABLE_RETURN(value) __builtin_unreachable()

#endif
