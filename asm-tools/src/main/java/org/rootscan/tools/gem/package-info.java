/**
 * Builds a gem's extensions for the machine, and runs a command whose Rubies load them over the
 * bridge.
 */
@NullMarked
package org.rootscan.tools.gem;

import org.jspecify.annotations.NullMarked;
