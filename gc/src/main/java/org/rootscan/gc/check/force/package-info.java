/**
 * Forces collections wherever one could start, and hides stale words from the scan, so that a rare
 * bug happens every time.
 */
@NullMarked
package org.rootscan.gc.check.force;

import org.jspecify.annotations.NullMarked;
