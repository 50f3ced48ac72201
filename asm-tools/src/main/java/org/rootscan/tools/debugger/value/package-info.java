/**
 * The debugger's expressions: finds what names stand for in a frame, applies C's operators, and
 * writes values as gdb does. Registers, labels and slots of assembly are words with no type.
 */
@NullMarked
package org.rootscan.tools.debugger.value;

import org.jspecify.annotations.NullMarked;
