/**
 * The one supported package: build a {@link org.rootscan.api.Program}, and have {@link
 * org.rootscan.api.Rootscan} run, compare or check it. Its types are immutable and safe to share
 * between threads; its records are for reading, and may gain components.
 */
@NullMarked
package org.rootscan.api;

import org.jspecify.annotations.NullMarked;
