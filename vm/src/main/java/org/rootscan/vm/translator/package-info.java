/**
 * The fast engine: it turns hot guest code into JVM classes. Translated code handles only what goes
 * well, and hands any instruction that would fault back to the interpreter, so the two cannot
 * disagree about faults.
 */
@NullMarked
package org.rootscan.vm.translator;

import org.jspecify.annotations.NullMarked;
