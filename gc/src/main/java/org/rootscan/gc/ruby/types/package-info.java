/**
 * The built-in types, as Java operations on guest memory. They allocate wherever Ruby's would, so a
 * collection can start in the same places.
 */
@NullMarked
package org.rootscan.gc.ruby.types;

import org.jspecify.annotations.NullMarked;
