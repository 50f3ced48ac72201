package org.rootscan.gc.check;

import java.util.List;
import java.util.stream.Stream;
import org.rootscan.gc.collector.CollectorType;
import org.rootscan.gc.collector.Switches;

/**
 * The ways in which {@code check} runs a program. Each forces something that real runs leave to
 * chance.
 */
public enum Ordeal {
  /** Nothing is forced or hidden. Warnings come from this. */
  ORDINARY(false),
  /** A full collection at each point. */
  FULL(false),
  /** Likewise, sweeping in the other direction, and moving everything that can move. */
  FULL_REVERSED_AND_MOVING(false),
  /** A minor collection at each point. */
  MINOR(true),
  /** Three, so that whatever survives is old at once. */
  MINOR_PROMOTING(true),
  /** One, in which wrapped structs are old at once and other objects stay young. */
  MINOR_KEEPING_YOUNG(true),
  /**
   * Everything is marked at one point and swept at the next, with the program running in between.
   */
  INCREMENTAL(true),
  /**
   * As {@link #MINOR_KEEPING_YOUNG}, but every second wrapped struct stays young too, and so can
   * hand a young object to an old struct.
   */
  MINOR_KEEPING_ODD_STRUCTS_YOUNG(true),
  /** Likewise for the other half. */
  MINOR_KEEPING_EVEN_STRUCTS_YOUNG(true);

  /** These are run only for a program that has turned out to have several structs with barriers. */
  static final List<Ordeal> FOR_SEVERAL_STRUCTS =
      List.of(MINOR_KEEPING_ODD_STRUCTS_YOUNG, MINOR_KEEPING_EVEN_STRUCTS_YOUNG);

  private final boolean needsBarriers;

  Ordeal(boolean needsBarriers) {
    this.needsBarriers = needsBarriers;
  }

  /** Those that mean something for a collector. */
  public static List<Ordeal> forCollector(CollectorType type) {
    return Stream.of(values())
        .filter(ordeal -> type.usesBarriers() || !ordeal.needsBarriers)
        .filter(ordeal -> !FOR_SEVERAL_STRUCTS.contains(ordeal))
        .toList();
  }

  /** Whether it makes a wrapped struct old at once, by the order in which they are met. */
  boolean promotes(int struct) {
    return this
        != (struct % 2 == 0 ? MINOR_KEEPING_EVEN_STRUCTS_YOUNG : MINOR_KEEPING_ODD_STRUCTS_YOUNG);
  }

  void configure(Switches switches) {
    switches.setSweepsBackward(this == FULL_REVERSED_AND_MOVING);
    switches.setQuarantines(this != ORDINARY);
    switches.setStressMode(
        switch (this) {
          case ORDINARY -> switches.stressMode();
          case FULL -> 0;
          case FULL_REVERSED_AND_MOVING -> Switches.MOVE_EVERYTHING;
          case MINOR -> Switches.NO_FORCED_MAJOR;
          case MINOR_PROMOTING -> Switches.NO_FORCED_MAJOR | Switches.PROMOTE_AT_ONCE;
          case MINOR_KEEPING_YOUNG,
              MINOR_KEEPING_ODD_STRUCTS_YOUNG,
              MINOR_KEEPING_EVEN_STRUCTS_YOUNG ->
              Switches.NO_FORCED_MAJOR | Switches.KEEP_YOUNG;
          case INCREMENTAL -> Switches.LAZY | Switches.MARK_AHEAD;
        });
  }
}
