/**
 * Assembles and links source files into an image for one machine. It reads each line once, and
 * patches what refers forward when all files have been read.
 */
@NullMarked
package org.rootscan.tools.assembler;

import org.jspecify.annotations.NullMarked;
