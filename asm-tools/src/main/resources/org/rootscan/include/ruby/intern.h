/* Another name for ruby/ruby.h. */
#include <ruby/ruby.h>
