/**
 * The list of collectors, and the reading of {@code --gc}. It is the only package that names them
 * all.
 */
@NullMarked
package org.rootscan.gc.collector.registry;

import org.jspecify.annotations.NullMarked;
