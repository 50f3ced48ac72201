package org.rootscan.gc.collector.ruby18;

/**
 * One malloc'd run of slots.
 *
 * @param block what malloc returned
 * @param start the first slot, which is the first multiple of the slot size in the block
 * @param end the address after the last slot
 */
record Heap(long block, long start, long end, int slots) {}
