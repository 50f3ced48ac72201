/**
 * The parts of the C library that are more than a line: formatted output, and the streams that are
 * all a program can reach on the host.
 */
@NullMarked
package org.rootscan.gc.libc;

import org.jspecify.annotations.NullMarked;
