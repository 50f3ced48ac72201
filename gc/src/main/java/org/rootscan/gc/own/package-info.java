/**
 * How a collector that is part of the program is described to rootscan: by keys, or by its own
 * requests.
 */
@NullMarked
package org.rootscan.gc.own;

import org.jspecify.annotations.NullMarked;
