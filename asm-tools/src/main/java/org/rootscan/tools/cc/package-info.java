/**
 * {@code rootscan cc}: a compiler driver with gcc's command line, for builds that were written for
 * gcc.
 */
@NullMarked
package org.rootscan.tools.cc;

import org.jspecify.annotations.NullMarked;
