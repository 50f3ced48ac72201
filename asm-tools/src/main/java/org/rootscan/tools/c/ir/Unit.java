package org.rootscan.tools.c.ir;

import java.util.List;

/**
 * One file of IR.
 *
 * @param triple the target that it was compiled for; empty if it does not say
 * @param text the IR itself
 */
public record Unit(
    String name,
    String triple,
    Layout layout,
    List<Definition> definitions,
    DebugInfo debug,
    String text) {}
