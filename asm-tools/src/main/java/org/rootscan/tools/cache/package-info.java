/**
 * Results that are kept between commands, in the user's cache folder. Each is found by a hash of
 * all that went into it.
 */
@NullMarked
package org.rootscan.tools.cache;

import org.jspecify.annotations.NullMarked;
