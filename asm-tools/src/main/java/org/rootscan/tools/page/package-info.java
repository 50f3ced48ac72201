/**
 * Draws runs, checks and benchmarks as self-contained HTML pages. Templates write the text and the
 * tables, and scripts in the page draw stacks and heaps from data that replays record.
 */
@NullMarked
package org.rootscan.tools.page;

import org.jspecify.annotations.NullMarked;
