/**
 * Ruby's C API, one class of exports for each type or topic. Each function is defined once, with
 * its signature and its help.
 */
@NullMarked
package org.rootscan.gc.ruby.api;

import org.jspecify.annotations.NullMarked;
