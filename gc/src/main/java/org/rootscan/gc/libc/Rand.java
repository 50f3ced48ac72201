package org.rootscan.gc.libc;

/**
 * An additive lagged Fibonacci generator with glibc's parameters, so that a seed gives the numbers
 * that it gives on Linux.
 */
public final class Rand {
  private static final int LONG_LAG = 31;
  private static final int SHORT_LAG = 3;
  private static final int MULTIPLIER = 16807;
  private final int[] ring = new int[LONG_LAG];
  private int position;
  private boolean seeded;

  Rand() {}

  public void seed(int seed) {
    ring[0] = seed == 0 ? 1 : seed;
    for (int i = 1; i < LONG_LAG; i++) {
      ring[i] = Math.floorMod((long) MULTIPLIER * ring[i - 1], Integer.MAX_VALUE);
    }
    position = 0;
    seeded = true;
    for (int i = 0; i < 10 * LONG_LAG; i++) {
      next();
    }
  }

  public int next() {
    if (!seeded) {
      seed(1);
    }
    int ahead = (position + SHORT_LAG) % LONG_LAG;
    ring[ahead] += ring[position];
    position = (position + 1) % LONG_LAG;
    return ring[ahead] >>> 1;
  }
}
