package org.rootscan.tools.replay;

/**
 * A point in a run.
 *
 * @param steps the instructions that have been started
 * @param collection the collection that the last of them is about to make, from 1; 0 once it has
 *     finished, or called back
 */
public record Moment(long steps, long collection) implements Comparable<Moment> {
  /** Between two instructions. */
  public static Moment after(long steps) {
    return new Moment(steps, 0);
  }

  /** The last moment between instructions that comes before this one. */
  public Moment previous() {
    return after(steps - 1);
  }

  public boolean isBefore(Moment other) {
    return compareTo(other) < 0;
  }

  @Override
  public int compareTo(Moment other) {
    // As an unsigned number, 0 less one comes after every collection.
    return steps != other.steps
        ? Long.compare(steps, other.steps)
        : Long.compareUnsigned(collection - 1, other.collection - 1);
  }
}
