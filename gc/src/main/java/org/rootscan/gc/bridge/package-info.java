/**
 * The guest's half of the bridge to a real Ruby, whose objects it mirrors. Start at {@link
 * org.rootscan.gc.bridge.Conversation}.
 */
@NullMarked
package org.rootscan.gc.bridge;

import org.jspecify.annotations.NullMarked;
