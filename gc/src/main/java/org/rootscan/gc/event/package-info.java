/**
 * What collectors tell the outside world. Statistics and the log are listeners, and no collector
 * knows them.
 */
@NullMarked
package org.rootscan.gc.event;

import org.jspecify.annotations.NullMarked;
