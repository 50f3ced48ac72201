package org.rootscan.api;

import java.util.List;
import java.util.Map;

/**
 * A bug or a warning.
 *
 * @param kind as in JSON, such as {@code use-after-free}
 * @param cause likewise, such as {@code missing-guard}
 * @param stacks by what happened there, such as {@code used}, {@code freed} and {@code allocated};
 *     the most telling first
 * @param machines those on which it was seen
 * @param collectors likewise
 */
public record Finding(
    boolean error,
    String kind,
    String cause,
    Map<String, List<Frame>> stacks,
    String explanation,
    String fix,
    List<String> machines,
    List<String> collectors) {}
