package org.rootscan.gc.check.own;

import org.rootscan.gc.check.finding.Cause;

/**
 * A place that held a pointer through a collection, with the reason that it did not keep its
 * object.
 *
 * @param subject tells this bug from others of its cause
 * @param sentence completes "the program held it through"
 * @param address 0 for a register
 * @param stored the instruction that wrote the word, if the word outlasts calls; else 0
 * @param rank lower is likelier to be what the program relied on
 */
record Loss(
    Cause cause, String subject, String sentence, String fix, long address, int stored, int rank) {}
