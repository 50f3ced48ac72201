/** One loaded program: a machine, the C library and, for Ruby, its runtime and a collector. */
@NullMarked
package org.rootscan.gc.run;

import org.jspecify.annotations.NullMarked;
