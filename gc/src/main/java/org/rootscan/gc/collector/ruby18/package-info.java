/**
 * The collector of Ruby 1.8.7-p72: a table of heaps, one freelist, recursive marking with a bit in
 * each object, and an eager sweep.
 */
@NullMarked
package org.rootscan.gc.collector.ruby18;

import org.jspecify.annotations.NullMarked;
