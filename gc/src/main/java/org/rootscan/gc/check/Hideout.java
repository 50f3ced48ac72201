package org.rootscan.gc.check;

/**
 * A place that held a reference, or something made from one, and why the collector did not count
 * it.
 *
 * @param address 0 for a register
 * @param place in words: {@code l1}, {@code the global cache}
 * @param why completes a sentence about the place
 * @param rank lower for places that are more likely to be the one that the program relied on
 */
record Hideout(long address, String place, Cause cause, String why, int rank) {}
