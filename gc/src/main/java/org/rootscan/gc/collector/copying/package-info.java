/**
 * Stop and copy, in Bartlett's mostly-copying form. A page that an ambiguous or pinning reference
 * points into stays where it is, and the rest of what lives is evacuated.
 */
@NullMarked
package org.rootscan.gc.collector.copying;

import org.jspecify.annotations.NullMarked;
