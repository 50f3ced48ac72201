/* The runtime's functions and variables that have Ruby's names. The manual describes each. */
#ifndef ROOTSCAN_FUNCTIONS_H
#define ROOTSCAN_FUNCTIONS_H

#include <ruby/st.h>
#include <stdarg.h>
#include <sys/types.h>

typedef void (*RUBY_DATA_FUNC)(void *);
typedef VALUE (*rb_alloc_func_t)(VALUE);
typedef struct rb_data_type_struct rb_data_type_t;

RS_DECLARATIONS

#endif
