/**
 * The fast mark loop that collectors share, on one thread or several. It keeps a byte of state for
 * each slot, and what it leaves behind does not depend on the order in which it met objects.
 */
@NullMarked
package org.rootscan.gc.collector.mark;

import org.jspecify.annotations.NullMarked;
