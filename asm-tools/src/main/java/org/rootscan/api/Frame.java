package org.rootscan.api;

/**
 * A call in progress.
 *
 * @param file empty in the runtime
 * @param line 0 in the runtime
 */
public record Frame(String function, String file, int line) {}
