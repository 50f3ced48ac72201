/**
 * The collector of Ruby 3.1: pages with side metadata, generations without moving, incremental
 * marking, lazy sweeping, and compaction around whatever is pinned.
 */
@NullMarked
package org.rootscan.gc.collector.ruby31;

import org.jspecify.annotations.NullMarked;
