package org.rootscan.tools.c.ir;

/**
 * A constructor, which runs before {@code main}, or a destructor, which runs at exit.
 *
 * @param priority constructors run from the lowest, and destructors from the highest
 */
public record Initialiser(String function, int priority, boolean atExit) {}
