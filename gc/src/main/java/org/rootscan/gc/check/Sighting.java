package org.rootscan.gc.check;

import org.jspecify.annotations.Nullable;

/**
 * A word as it was when the roots were scanned, before any dmark could write over it.
 *
 * @param address for a register, its number
 * @param age for a register, how many calls back its window is
 * @param object the live object that the pointer test takes it for, or 0
 * @param accident why that is no real reference; null if it is one
 */
record Sighting(
    StackSurvey.Area area,
    long address,
    int age,
    long value,
    int origin,
    int writer,
    boolean scanned,
    int object,
    @Nullable Cause accident) {}
