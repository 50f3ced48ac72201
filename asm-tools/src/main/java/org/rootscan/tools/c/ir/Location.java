package org.rootscan.tools.c.ir;

import org.jspecify.annotations.Nullable;

/**
 * A place in the source: in the C file, or in the IR where that has no debug information.
 *
 * @param function the function that it was written in
 * @param inlinedAt the call that this function was inlined at, if it was
 * @param hidden whether it is in a function that was compiled without debug information among
 *     others that have it, as those of the headers are. Reports then give it no line
 * @param node the metadata that it was read from, such as {@code !12}; empty for none
 */
public record Location(
    String file,
    int line,
    int column,
    String function,
    @Nullable Location inlinedAt,
    boolean hidden,
    String node) {
  public Location(
      String file, int line, int column, String function, @Nullable Location inlinedAt) {
    this(file, line, column, function, inlinedAt, false, "");
  }

  Location hide() {
    return new Location(file, line, column, function, inlinedAt, true, node);
  }
}
