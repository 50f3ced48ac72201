/* Another name for ruby/st.h. */
#include <ruby/st.h>
