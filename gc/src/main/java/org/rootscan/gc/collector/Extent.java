package org.rootscan.gc.collector;

/** A run of slots: a page, or one of Ruby 1.8's heaps. */
public record Extent(long start, long end) {}
