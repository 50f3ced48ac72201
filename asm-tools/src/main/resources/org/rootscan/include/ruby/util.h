/* As in Ruby, including this makes strdup allocate with xmalloc. */
#ifndef ROOTSCAN_RUBY_UTIL_H
#define ROOTSCAN_RUBY_UTIL_H

#include <ruby/ruby.h>

#define strdup(text) ruby_strdup(text)

#endif
