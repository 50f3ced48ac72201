/**
 * From a violation to its cause: replays the run, and searches the fatal collection for the
 * reference that was missed.
 */
@NullMarked
package org.rootscan.gc.check.explain;

import org.jspecify.annotations.NullMarked;
