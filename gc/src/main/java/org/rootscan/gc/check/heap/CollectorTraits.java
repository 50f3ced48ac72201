package org.rootscan.gc.check.heap;

/**
 * What a collector can do to a program.
 *
 * @param moves whether it can give an object another VALUE
 * @param sweepsLazily whether the program can run between an object's death and its dfree
 * @param promotesWhatIsStored whether one write barrier protects an object for good
 */
public record CollectorTraits(boolean moves, boolean sweepsLazily, boolean promotesWhatIsStored) {}
