#include <ruby/re.h>
