/**
 * LLVM's textual IR, as far as clang emits it for C: its types, values and debug information, and
 * their reader. Typed and opaque pointers are both read, and mean the same.
 */
@NullMarked
package org.rootscan.tools.c.ir;

import org.jspecify.annotations.NullMarked;
