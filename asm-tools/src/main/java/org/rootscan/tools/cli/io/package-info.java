/** What a command reads from and writes to: the terminal's streams and the progress line. */
@NullMarked
package org.rootscan.tools.cli.io;

import org.jspecify.annotations.NullMarked;
