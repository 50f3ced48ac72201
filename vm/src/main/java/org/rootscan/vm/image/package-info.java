/**
 * A linked program and its file format. An image names the runtime functions it imports and holds
 * none of their code, so it outlives changes to the runtime.
 */
@NullMarked
package org.rootscan.vm.image;

import org.jspecify.annotations.NullMarked;
