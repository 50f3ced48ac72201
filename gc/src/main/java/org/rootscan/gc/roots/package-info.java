/**
 * The conservative scan of registers and stacks, which every collector uses. It sees raw words and
 * nothing else.
 */
@NullMarked
package org.rootscan.gc.roots;

import org.jspecify.annotations.NullMarked;
