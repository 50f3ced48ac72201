package org.rootscan.gc.check.track;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.machine.HostFunction;

/**
 * The last few values that one call of a runtime function was given, loaded or allocated, with
 * their origins.
 */
final class RecentValues {
  private static final int MOST = 16;

  /** Those of the call that is waiting for this one to end. */
  final @Nullable RecentValues outer;

  @Nullable HostFunction function;

  /** Whether a dmark or a dfree called the function. */
  boolean calledInCollection;

  /** How many allocations there had been when it was called. */
  long serial;

  /** A block that the function itself is freeing or resizing, and so knows about. */
  @Nullable Allocation exempt;

  /**
   * An argument's allocation that the function is reading a byte at a time, and how far it has
   * come.
   */
  @Nullable Allocation reading;

  long readTo;

  private final long[] values = new long[MOST];
  private final int[] origins = new int[MOST];
  private final long[] sources = new long[MOST];

  /**
   * One bit for each value that has been used as a pointer or a VALUE, and not only as a number.
   */
  private int consumed;

  private long count;

  RecentValues(@Nullable RecentValues outer) {
    this.outer = outer;
  }

  void start(@Nullable HostFunction called, boolean inCollection, long allocations) {
    function = called;
    calledInCollection = inCollection;
    serial = allocations;
    exempt = null;
    reading = null;
    count = 0;
  }

  void add(long value, int origin, long source) {
    int index = (int) (count++ % MOST);
    values[index] = value;
    origins[index] = origin;
    sources[index] = source;
    consumed &= ~(1 << index);
  }

  int size() {
    return (int) Math.min(count, MOST);
  }

  /** The index of the entry so many before the newest. */
  int indexOf(int age) {
    return (int) ((count - 1 - age) % MOST);
  }

  /** The index of a value's newest entry, or -1. */
  int find(long value) {
    for (int age = 0; age < size(); age++) {
      if (values[indexOf(age)] == value) {
        return indexOf(age);
      }
    }
    return -1;
  }

  long value(int index) {
    return values[index];
  }

  int origin(int index) {
    return origins[index];
  }

  long source(int index) {
    return sources[index];
  }

  void consume(long value) {
    for (int index = 0; index < size(); index++) {
      consumed |= values[index] == value ? 1 << index : 0;
    }
  }

  /** Whether a value that was made from an allocation has been used only as a number. */
  boolean hasAddressAsNumber() {
    return IntStream.range(0, size())
        .anyMatch(index -> (consumed & (1 << index)) == 0 && Origin.number(origins[index]) != 0);
  }
}
