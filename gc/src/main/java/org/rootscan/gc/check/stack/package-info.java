/** One scan of the roots, word by word, with each word's frame and what the scan made of it. */
@NullMarked
package org.rootscan.gc.check.stack;

import org.jspecify.annotations.NullMarked;
