package org.rootscan.tools.bench;

/**
 * The speed of marking one heap.
 *
 * @param objects marked in each operation
 * @param words on the stack, for the {@code stack} shape; otherwise 0
 * @param young whether each mark found the objects young
 * @param error half the width of JMH's 99.9% confidence interval, in marks a second
 */
public record Measurement(
    String shape,
    long objects,
    long words,
    String machine,
    String gc,
    boolean young,
    double marksPerSecond,
    double error) {
  public double objectsPerSecond() {
    return marksPerSecond * (double) objects;
  }

  public double objectsErrorPerSecond() {
    return error * (double) objects;
  }

  public double wordsPerSecond() {
    return marksPerSecond * (double) words;
  }

  /** The shape, as a table or a chart names it. */
  public String heap() {
    return young ? shape + ", young" : shape;
  }
}
