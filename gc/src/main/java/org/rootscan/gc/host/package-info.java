/**
 * How guest code and Java call each other: exports and their signatures, arguments, callbacks and
 * jumps. It knows nothing of the C library or of Ruby.
 */
@NullMarked
package org.rootscan.gc.host;

import org.jspecify.annotations.NullMarked;
