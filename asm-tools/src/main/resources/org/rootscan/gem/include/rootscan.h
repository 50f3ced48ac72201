#include <rootscan/collector.h>
#include <ruby/ruby.h>
