/**
 * Places sections, resolves names against other files and the exports, and checks the image that
 * results.
 */
@NullMarked
package org.rootscan.tools.assembler.link;

import org.jspecify.annotations.NullMarked;
