/**
 * What a program links against: Ruby's C API and a small libc, each function defined once with its
 * signature and help text. {@link org.rootscan.gc.runtime.Session} puts a program, a machine and a
 * collector together.
 */
@NullMarked
package org.rootscan.gc.runtime;

import org.jspecify.annotations.NullMarked;
