/** What source files have produced while they are read: names, expressions, sections and fixups. */
@NullMarked
package org.rootscan.tools.assembler.unit;

import org.jspecify.annotations.NullMarked;
