/**
 * Chooses rootscan's instructions for LLVM's, and lays out a file's data. An integer of any width
 * is a list of words, so one set of rules serves both word sizes.
 */
@NullMarked
package org.rootscan.tools.c.lower;

import org.jspecify.annotations.NullMarked;
