/** Turns instructions and whole images back into assembly that reassembles to the same bytes. */
@NullMarked
package org.rootscan.tools.disassembler;

import org.jspecify.annotations.NullMarked;
