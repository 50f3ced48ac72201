/** C's conversions between numbers and text: printf, scanf and the strtol family. */
@NullMarked
package org.rootscan.gc.libc.format;

import org.jspecify.annotations.NullMarked;
