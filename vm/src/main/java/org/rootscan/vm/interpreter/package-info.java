/** The reference engine. What it does is what each instruction means. */
@NullMarked
package org.rootscan.vm.interpreter;

import org.jspecify.annotations.NullMarked;
