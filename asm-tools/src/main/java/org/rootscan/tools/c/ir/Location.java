package org.rootscan.tools.c.ir;

import org.jspecify.annotations.Nullable;

/**
 * A place in the source: in the C file, or in the IR where that has no debug information.
 *
 * @param function the function that it was written in
 * @param inlinedAt the call that this function was inlined at, if it was
 */
public record Location(
    String file, int line, int column, String function, @Nullable Location inlinedAt) {}
