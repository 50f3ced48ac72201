/** The C library's exports, one class for each header. */
@NullMarked
package org.rootscan.gc.libc.functions;

import org.jspecify.annotations.NullMarked;
