/**
 * The instruction set: each instruction's encoding, operands and help text, defined once. The
 * engines, the assembler, the disassembler and the manual all derive from it.
 */
@NullMarked
package org.rootscan.vm.isa;

import org.jspecify.annotations.NullMarked;
