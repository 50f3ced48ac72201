/* Running C without the global lock. */
#ifndef ROOTSCAN_RUBY_THREAD_H
#define ROOTSCAN_RUBY_THREAD_H

#include <ruby/ruby.h>

typedef void rb_unblock_function_t(void *);

#define RUBY_UBF_IO ((rb_unblock_function_t *)-1)
#define RUBY_UBF_PROCESS RUBY_UBF_IO
#define RB_NOGVL_INTR_FAIL 1
#define RB_NOGVL_UBF_ASYNC_SAFE 2

RS_DECLARATIONS

#endif
