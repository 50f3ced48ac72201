/**
 * What all parts of the built-in Ruby runtime share: the built-in classes, and the error that
 * carries an exception out of Java.
 */
@NullMarked
package org.rootscan.gc.ruby;

import org.jspecify.annotations.NullMarked;
