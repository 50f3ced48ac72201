/**
 * What Ruby's objects look like in guest memory: value tags, slot layouts, children and buffers.
 * Every collector shares it.
 */
@NullMarked
package org.rootscan.gc.heap;

import org.jspecify.annotations.NullMarked;
