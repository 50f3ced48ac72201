/**
 * A debugger with gdb's commands, which also runs backwards and shows what the collector would make
 * of the stack. It reads lines and returns text, and knows nothing of terminals but in {@code
 * Prompt}.
 */
@NullMarked
package org.rootscan.tools.debugger;

import org.jspecify.annotations.NullMarked;
