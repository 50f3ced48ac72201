/**
 * Why objects live: their paths from real and false roots, and the leaks that an ordinary run
 * shows.
 */
@NullMarked
package org.rootscan.gc.check.retention;

import org.jspecify.annotations.NullMarked;
