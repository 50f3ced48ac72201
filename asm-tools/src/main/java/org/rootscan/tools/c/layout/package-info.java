/**
 * Makes clang lay out structs as a platform's gcc does. No target of clang's has m68k's rules, so
 * they are written into the preprocessed source as attributes.
 */
@NullMarked
package org.rootscan.tools.c.layout;

import org.jspecify.annotations.NullMarked;
