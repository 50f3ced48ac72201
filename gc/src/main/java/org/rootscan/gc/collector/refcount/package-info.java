/**
 * Deferred reference counting. References from the heap are counted by the write barrier; those
 * from the stack are found by the conservative scan, when the objects with no count are looked
 * over.
 */
@NullMarked
package org.rootscan.gc.collector.refcount;

import org.jspecify.annotations.NullMarked;
