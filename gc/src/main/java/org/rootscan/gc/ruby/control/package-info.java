/**
 * Method calls, exceptions, threads, finalizers and the end of the program. What they need to carry
 * on is in guest frames, so a jump or a thread switch can pass through any of them.
 */
@NullMarked
package org.rootscan.gc.ruby.control;

import org.jspecify.annotations.NullMarked;
