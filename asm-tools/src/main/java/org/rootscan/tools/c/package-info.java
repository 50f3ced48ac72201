/**
 * Builds programs that have C or LLVM IR among their files. Clang parses and optimises; everything
 * after its IR is done here.
 */
@NullMarked
package org.rootscan.tools.c;

import org.jspecify.annotations.NullMarked;
