/**
 * Makes collector bugs happen every time, and explains them. {@link org.rootscan.gc.check.Checker}
 * puts the packages below together.
 */
@NullMarked
package org.rootscan.gc.check;

import org.jspecify.annotations.NullMarked;
