/**
 * Collects wherever a collection could start, with stale words hidden from the scan, so that a rare
 * bug happens every time. Deaths and moves are only recorded, so the program runs on past each one.
 */
@NullMarked
package org.rootscan.gc.check.force;

import org.jspecify.annotations.NullMarked;
