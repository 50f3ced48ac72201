package org.rootscan.tools.c.ir;

import java.util.List;
import java.util.Set;

/**
 * One file of IR.
 *
 * @param triple the target that it was compiled for; empty if it does not say
 * @param needed the names that it declares and does not define, apart from weak ones
 * @param threadLocals the variables, here or elsewhere, of which each thread has its own
 * @param text the IR itself
 */
public record Unit(
    String name,
    String triple,
    Layout layout,
    List<Definition> definitions,
    Set<String> needed,
    Set<String> threadLocals,
    List<Initialiser> initialisers,
    DebugInfo debug,
    String text) {}
