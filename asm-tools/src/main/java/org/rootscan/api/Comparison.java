package org.rootscan.api;

import java.util.List;

/**
 * Several runs of one program.
 *
 * @param runs collector by collector, and for each machine by machine
 * @param alike whether all ended in the same way and printed the same
 * @param report what {@code rootscan compare} says of them, for a person
 */
public record Comparison(List<Run> runs, boolean alike, String report) {}
