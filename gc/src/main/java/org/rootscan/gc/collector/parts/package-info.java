/**
 * What collectors are commonly made of: pages, side tables, a tracer, ids and the frame of a
 * stop-the-world collection. None of it knows any one collector.
 */
@NullMarked
package org.rootscan.gc.collector.parts;

import org.jspecify.annotations.NullMarked;
