/**
 * Finds a program, builds it and runs it once, giving a result that holds no part of the machine.
 * The commands are all made of this.
 */
@NullMarked
package org.rootscan.tools.run;

import org.jspecify.annotations.NullMarked;
