/**
 * From a bad use to its cause and fix. It works from what was recorded when the object died, so it
 * needs no second run.
 */
@NullMarked
package org.rootscan.gc.check.explain;

import org.jspecify.annotations.NullMarked;
