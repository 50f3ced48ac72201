/* Ruby's C API, for an extension whose Ruby is the user's own. Most functions are forwarded to that. */
#ifndef ROOTSCAN_GEM_RUBY_RUBY_H
#define ROOTSCAN_GEM_RUBY_RUBY_H

#ifndef _GNU_SOURCE
#define _GNU_SOURCE 1
#endif
#include <rootscan/ruby/config.h>
#ifdef RUBY_EXTCONF_H
#include RUBY_EXTCONF_H
#endif

/* Ruby turns assertions off unless RUBY_DEBUG asks for them. One that stayed could keep a variable alive. */
#undef NDEBUG
#ifndef RUBY_DEBUG
#define RUBY_DEBUG 0
#endif
#if !(RUBY_DEBUG + 0)
#define NDEBUG
#endif

/* Extensions count on Ruby to bring these in. */
#include <alloca.h>
#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/types.h>
#include <time.h>
#include <unistd.h>

#include <rootscan/ruby/types.h>

#include <ruby/st.h>

#include <rootscan/ruby/forwarded.h>

#include <rootscan/ruby/values.h>
#include <rootscan/ruby/memory.h>
#include <rootscan/ruby/numbers.h>
#include <rootscan/ruby/contents.h>
#include <rootscan/ruby/data.h>
#include <rootscan/ruby/calls.h>
#include <rootscan/ruby/old-names.h>

#endif
