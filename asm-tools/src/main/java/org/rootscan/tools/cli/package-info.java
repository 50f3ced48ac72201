/**
 * The command line: one class a command, shared options as mixins, and the turning of every failure
 * into a message and an exit code.
 */
@NullMarked
package org.rootscan.tools.cli;

import org.jspecify.annotations.NullMarked;
