/**
 * Answers a debugger's questions from clang's debug information and the compiler's own decisions.
 * Nothing is read until it is asked for.
 */
@NullMarked
package org.rootscan.tools.c.debug;

import org.jspecify.annotations.NullMarked;
