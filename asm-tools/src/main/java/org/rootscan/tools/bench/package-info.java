/** Measures mark throughput with JMH, on a built heap or on the one that a program leaves. */
@NullMarked
package org.rootscan.tools.bench;

import org.jspecify.annotations.NullMarked;
