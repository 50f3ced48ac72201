package org.rootscan.gc.check.track;

import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.finding.Cause;

/**
 * A place that held a reference, or something made from one, and that a collection did not count.
 *
 * @param address 0 for a register
 * @param place in words, for a register or a stack; empty for a global or a block, which can be
 *     described later
 * @param writer the instruction that put it there, as a place in the code plus one
 * @param within the block that the word is in; for a store with no barrier, the object
 * @param pointee the object, or the block of it, that the value was made from
 * @param cause with the next, why the reference itself would be missed in that place
 * @param why completes a sentence about the place
 */
public record MissedReference(
    long address,
    String place,
    int writer,
    @Nullable Allocation within,
    Allocation pointee,
    Form form,
    Area area,
    Cause cause,
    String why,
    Wrapping wrapping) {
  /**
   * Whether a wrapper led to the word's block at that collection. Any other place has never had
   * one.
   */
  public enum Wrapping {
    WRAPPED,
    NO_LONGER,
    NEVER_YET;

    public static Wrapping of(@Nullable Allocation block) {
      if (block != null && block.owner != null) {
        return WRAPPED;
      }
      return block != null && block.everWrapped ? NO_LONGER : NEVER_YET;
    }
  }

  /** What the value is to its object. */
  public enum Form {
    EXACT,
    INTERIOR,
    DISGUISED
  }

  /** The kinds of place. */
  public enum Area {
    /** An object that was stored into with no write barrier. */
    UNSEEN_STORE,
    /** A register that calls keep, or a stack. */
    MACHINE,
    BLOCK,
    GLOBAL,
    /** A register that no call keeps. */
    SCRATCH
  }
}
