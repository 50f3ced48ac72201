/**
 * The files that a program sees: a tree in memory, with the folders that the user granted mounted
 * in it. Every path is resolved here, one name at a time, so the host never follows a link or a
 * {@code ..} for a program.
 */
@NullMarked
package org.rootscan.gc.libc.files;

import org.jspecify.annotations.NullMarked;
