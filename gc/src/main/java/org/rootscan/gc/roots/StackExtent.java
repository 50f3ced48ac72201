package org.rootscan.gc.roots;

/**
 * The part of a stack that is in use, as the collector has been told of it.
 *
 * @param start the recorded boundary on the oldest side; anything beyond it is invisible
 * @param end the stack pointer
 */
public record StackExtent(long start, long end, long backingStoreBase, long backingStoreTop) {}
