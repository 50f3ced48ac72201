/**
 * Draws runs, checks and benchmarks as self-contained HTML reports. Templates write the text and
 * the tables, and scripts in the report draw the pictures.
 */
@NullMarked
package org.rootscan.tools.html;

import org.jspecify.annotations.NullMarked;
