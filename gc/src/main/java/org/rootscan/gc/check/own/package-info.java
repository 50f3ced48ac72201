/**
 * Follows a collector that is part of the program, by what it reads. Start at {@link
 * org.rootscan.gc.check.own.OwnCollector}.
 */
@NullMarked
package org.rootscan.gc.check.own;

import org.jspecify.annotations.NullMarked;
