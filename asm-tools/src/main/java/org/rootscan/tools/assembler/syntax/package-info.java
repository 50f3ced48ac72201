/** One line of assembly and its pieces, and the errors that point into it. */
@NullMarked
package org.rootscan.tools.assembler.syntax;

import org.jspecify.annotations.NullMarked;
