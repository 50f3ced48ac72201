/**
 * Machine code over virtual registers, and its way to assembly text: liveness, register allocation
 * and printing. A value occupies a register or a spill slot only while it will be read again, which
 * is what lets an optimiser lose a reference.
 */
@NullMarked
package org.rootscan.tools.c.code;

import org.jspecify.annotations.NullMarked;
