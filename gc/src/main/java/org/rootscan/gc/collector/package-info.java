/**
 * The two seams of a collector: {@link org.rootscan.gc.collector.Collector} is what the runtime
 * asks of it, and {@link org.rootscan.gc.collector.Mutator} is what it asks of the runtime. Each
 * collector is one package below this.
 */
@NullMarked
package org.rootscan.gc.collector;

import org.jspecify.annotations.NullMarked;
