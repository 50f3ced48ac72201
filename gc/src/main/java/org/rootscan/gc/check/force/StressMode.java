package org.rootscan.gc.check.force;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.heap.ForcedCollection;

/**
 * The ways in which {@code check} runs a program. Each but the first forces something that real
 * runs leave to chance.
 */
public enum StressMode {
  /** Nothing is forced or hidden. Warnings come from this. */
  ORDINARY(null),
  FULL(ForcedCollection.FULL),
  FULL_REVERSED_AND_MOVING(ForcedCollection.FULL_REVERSED_AND_MOVING),
  MINOR(ForcedCollection.MINOR),
  MINOR_PROMOTING(ForcedCollection.MINOR_PROMOTING),
  MINOR_KEEPING_YOUNG(ForcedCollection.MINOR_KEEPING_YOUNG),
  INCREMENTAL(ForcedCollection.INCREMENTAL),
  /**
   * Every second wrapped struct stays young too, and so can hand a young object to an old struct.
   */
  MINOR_KEEPING_ODD_STRUCTS_YOUNG(ForcedCollection.MINOR_KEEPING_YOUNG),
  /** The same for the other half. */
  MINOR_KEEPING_EVEN_STRUCTS_YOUNG(ForcedCollection.MINOR_KEEPING_YOUNG);

  /** These are run only for a program that has turned out to have several structs with barriers. */
  static final List<StressMode> FOR_SEVERAL_STRUCTS =
      List.of(MINOR_KEEPING_ODD_STRUCTS_YOUNG, MINOR_KEEPING_EVEN_STRUCTS_YOUNG);

  private final @Nullable ForcedCollection forced;

  StressMode(@Nullable ForcedCollection forced) {
    this.forced = forced;
  }

  /** Those that every check of a collector starts with. */
  public static List<StressMode> forCollector(boolean usesBarriers) {
    return Stream.of(values())
        .filter(mode -> usesBarriers || mode.forced == null || !mode.forced.needsBarriers())
        .filter(mode -> !FOR_SEVERAL_STRUCTS.contains(mode))
        .toList();
  }

  /** What it forces, unless it is {@link #ORDINARY}. */
  ForcedCollection forced() {
    return requireNonNull(forced);
  }

  /** Whether it makes a wrapped struct old at once, by the order in which they are met. */
  boolean promotes(int struct) {
    return this
        != (struct % 2 == 0 ? MINOR_KEEPING_EVEN_STRUCTS_YOUNG : MINOR_KEEPING_ODD_STRUCTS_YOUNG);
  }
}
