/** What a check reports: findings, their causes and fixes, and places in words. */
@NullMarked
package org.rootscan.gc.check.finding;

import org.jspecify.annotations.NullMarked;
