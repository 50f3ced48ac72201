/**
 * The object space: allocation, roots and freeing, and the memory outside slots that the collector
 * marks and frees.
 */
@NullMarked
package org.rootscan.gc.ruby.space;

import org.jspecify.annotations.NullMarked;
