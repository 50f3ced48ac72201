/**
 * The generational patch that was written for Ruby 1.7, on top of {@code ruby18}. Young objects are
 * on a list, and a minor collection marks and sweeps only those.
 */
@NullMarked
package org.rootscan.gc.collector.newlist;

import org.jspecify.annotations.NullMarked;
