/** JSON, tables and colour. It knows nothing of what it writes. */
@NullMarked
package org.rootscan.tools.format;

import org.jspecify.annotations.NullMarked;
