/**
 * Follows where each value came from, through registers, memory and the runtime, and stops at a use
 * of something dead.
 */
@NullMarked
package org.rootscan.gc.check.track;

import org.jspecify.annotations.NullMarked;
