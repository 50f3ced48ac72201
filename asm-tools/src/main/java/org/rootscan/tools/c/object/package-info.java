/**
 * What a build leaves on disk: object files, shared libraries, executables, and the archives that
 * {@code ar} makes of objects.
 */
@NullMarked
package org.rootscan.tools.c.object;

import org.jspecify.annotations.NullMarked;
