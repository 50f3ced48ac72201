/** Turns results into text and JSON. Nothing here runs a program or knows the command line. */
@NullMarked
package org.rootscan.tools.report;

import org.jspecify.annotations.NullMarked;
