package org.rootscan.tools.assembler.unit;

import org.rootscan.tools.assembler.syntax.Line;

/**
 * What {@code .constructor} or {@code .destructor} said.
 *
 * @param table the name of the table that it goes in
 */
public record Initialiser(String table, Expr function, long priority, Line line) {}
