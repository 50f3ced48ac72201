/**
 * The C library's state: malloc, the standard streams, errno and contexts. It knows nothing of
 * Ruby, and runs a program by itself.
 */
@NullMarked
package org.rootscan.gc.libc;

import org.jspecify.annotations.NullMarked;
