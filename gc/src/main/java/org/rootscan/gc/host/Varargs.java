package org.rootscan.gc.host;

/** The arguments that follow a format, taken one by one. */
public interface Varargs {
  /** An int, a long or a pointer. Bits above those of the type may be anything. */
  long nextWord();

  /** A 64-bit integer. */
  long nextLongLong();

  double nextDouble();
}
