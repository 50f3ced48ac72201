/** The options that several commands share, as picocli mixins. */
@NullMarked
package org.rootscan.tools.cli.options;

import org.jspecify.annotations.NullMarked;
