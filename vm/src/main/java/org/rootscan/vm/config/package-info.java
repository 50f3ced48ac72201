/**
 * Describes a machine, and reads the {@code NAME,KEY=VALUE} syntax that chooses one. Collectors use
 * the same syntax for their own keys.
 */
@NullMarked
package org.rootscan.vm.config;

import org.jspecify.annotations.NullMarked;
