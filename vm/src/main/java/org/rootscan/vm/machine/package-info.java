/**
 * The state of a machine: memory, registers, the stack and the three ways of keeping callers'
 * registers. Engines execute on it, and the host reaches in through {@link
 * org.rootscan.vm.machine.HostFunction}.
 */
@NullMarked
package org.rootscan.vm.machine;

import org.jspecify.annotations.NullMarked;
