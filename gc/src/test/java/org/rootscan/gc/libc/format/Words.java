package org.rootscan.gc.libc.format;

import java.util.Iterator;
import java.util.stream.LongStream;
import org.rootscan.gc.host.Varargs;

/** Variable arguments from a list. A double is given as its bits. */
record Words(Iterator<Long> left) implements Varargs {
  static Words of(long... words) {
    return new Words(LongStream.of(words).iterator());
  }

  @Override
  public long nextWord() {
    return left.next();
  }

  @Override
  public long nextLongLong() {
    return left.next();
  }

  @Override
  public double nextDouble() {
    return Double.longBitsToDouble(left.next());
  }
}
