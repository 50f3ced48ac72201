/**
 * The object space and the built-in types, as Java operations on guest memory. They allocate
 * wherever Ruby's would, so a collection can start in the same places.
 */
@NullMarked
package org.rootscan.gc.objects;

import org.jspecify.annotations.NullMarked;
