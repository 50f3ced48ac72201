package org.rootscan.gc.libc;

import java.nio.ByteBuffer;
import org.rootscan.vm.machine.Memory;

/**
 * The generator behind {@code rand} and {@code random}: additive lagged Fibonacci with glibc's
 * parameters, so that a seed gives the numbers that it gives on Linux.
 */
public final class Rand {
  /** The bytes that the state of the usual generator takes. */
  private static final int USUAL_SIZE = 128;

  /** The larger a state that {@code initstate} is given, the longer its generator's lags. */
  private static final int[] SIZES = {8, 32, 64, USUAL_SIZE, 256};

  private static final int[] LONG_LAGS = {1, 7, 15, 31, 63};
  private static final int[] SHORT_LAGS = {0, 3, 1, 3, 1};

  /** This kind has one word, and is linear congruential. */
  private static final int SMALLEST_KIND = 0;

  private static final int USUAL_KIND = 3;
  private static final int MULTIPLIER = 16807;
  private int kind = USUAL_KIND;
  private int[] ring = new int[LONG_LAGS[kind]];
  private int position;
  private boolean seeded;

  /** Where the state goes when another takes its place, or 0 if it has had no need of a place. */
  private long home;

  Rand() {}

  public void seed(int seed) {
    ring[0] = seed == 0 ? 1 : seed;
    for (int i = 1; i < ring.length; i++) {
      ring[i] = Math.floorMod((long) MULTIPLIER * ring[i - 1], Integer.MAX_VALUE);
    }
    position = 0;
    seeded = true;
    for (int i = 0; kind != SMALLEST_KIND && i < 10 * ring.length; i++) {
      next();
    }
  }

  public int next() {
    if (!seeded) {
      seed(1);
    }
    if (kind == SMALLEST_KIND) {
      ring[0] = (ring[0] * 1103515245 + 12345) & Integer.MAX_VALUE;
      return ring[0];
    }
    int ahead = (position + SHORT_LAGS[kind]) % ring.length;
    ring[ahead] += ring[position];
    position = (position + 1) % ring.length;
    return ring[ahead] >>> 1;
  }

  /**
   * Writes the state to its place, and returns that. The program's first state is given a block,
   * and the result is 0 if there is none.
   */
  public long save(Memory memory, CHeap heap) {
    if (!seeded) {
      seed(1);
    }
    home = home != 0 ? home : heap.allocate(USUAL_SIZE);
    if (home != 0) {
      // A state is an array of char, and so may have any alignment.
      ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * (1 + ring.length));
      bytes.asIntBuffer().put(position * SIZES.length + kind).put(ring);
      memory.writeBytes(home, bytes.array());
    }
    return home;
  }

  /** Starts the best generator whose state fits in a place. Returns false if none does. */
  public boolean start(long place, long size, int seed) {
    for (int fitting = SIZES.length - 1; fitting >= 0; fitting--) {
      if (Long.compareUnsigned(size, SIZES[fitting]) >= 0) {
        become(fitting, place);
        seed(seed);
        return true;
      }
    }
    return false;
  }

  /** Carries on from a state that was saved. Returns false if the place holds none. */
  public boolean resume(Memory memory, long place) {
    int header = ByteBuffer.wrap(memory.readBytes(place, Integer.BYTES)).getInt();
    if (header < 0 || header / SIZES.length >= LONG_LAGS[header % SIZES.length]) {
      return false;
    }
    become(header % SIZES.length, place);
    position = header / SIZES.length;
    ByteBuffer.wrap(memory.readBytes(place + Integer.BYTES, (long) Integer.BYTES * ring.length))
        .asIntBuffer()
        .get(ring);
    return true;
  }

  private void become(int newKind, long place) {
    kind = newKind;
    ring = new int[LONG_LAGS[kind]];
    home = place;
  }
}
