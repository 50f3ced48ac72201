/**
 * All that the checker knows of a runtime: objects, their edges and roots, and a collector that it
 * can watch and steer. Whatever implements these can be checked.
 */
@NullMarked
package org.rootscan.gc.check.heap;

import org.jspecify.annotations.NullMarked;
