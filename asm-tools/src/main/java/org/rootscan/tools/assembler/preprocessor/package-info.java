/** Decides which lines the assembler sees: includes, macros, repetitions and conditionals. */
@NullMarked
package org.rootscan.tools.assembler.preprocessor;

import org.jspecify.annotations.NullMarked;
