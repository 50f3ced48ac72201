/** Source text as people save it, and the diagnostics that point into it. */
@NullMarked
package org.rootscan.tools.source;

import org.jspecify.annotations.NullMarked;
