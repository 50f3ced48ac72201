/**
 * Mark and compact, where a VALUE names an entry in a table and not a slot. An ambiguous word can
 * only keep an entry alive, so every object is free to slide.
 */
@NullMarked
package org.rootscan.gc.collector.handles;

import org.jspecify.annotations.NullMarked;
