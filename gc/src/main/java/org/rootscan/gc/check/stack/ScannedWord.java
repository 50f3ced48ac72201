package org.rootscan.gc.check.stack;

import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.finding.Cause;

/**
 * A word as it was when the roots were scanned, before any dmark could write over it.
 *
 * @param address for a register, its number
 * @param age for a register, how many calls back its window is
 * @param object the live object that the pointer test takes it for, or 0
 * @param falseRootCause why that is no real reference; null if it is one
 */
record ScannedWord(
    ScanSnapshot.Area area,
    long address,
    int age,
    long value,
    int origin,
    int writer,
    boolean scanned,
    int object,
    @Nullable Cause falseRootCause) {}
