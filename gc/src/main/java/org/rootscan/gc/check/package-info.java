/**
 * The checker. The collector guesses which words are references; this follows where every value
 * came from, and so knows. It drives collectors from outside, and nothing else in the runtime
 * depends on it.
 */
@NullMarked
package org.rootscan.gc.check;

import org.jspecify.annotations.NullMarked;
