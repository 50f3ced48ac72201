/**
 * Runs that can be paused at any moment, and taken back to an earlier one. Runs are deterministic,
 * so going back is running again from the start.
 */
@NullMarked
package org.rootscan.tools.replay;

import org.jspecify.annotations.NullMarked;
