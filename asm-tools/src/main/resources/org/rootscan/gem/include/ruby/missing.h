#include <ruby/ruby.h>
