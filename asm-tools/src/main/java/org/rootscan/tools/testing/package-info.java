/** Test programs: the expectations that they carry in comments, and the running of them. */
@NullMarked
package org.rootscan.tools.testing;

import org.jspecify.annotations.NullMarked;
