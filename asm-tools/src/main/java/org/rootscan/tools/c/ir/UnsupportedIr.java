package org.rootscan.tools.c.ir;

/** Abandons one instruction or one global. Whoever catches it knows which, and so where. */
public final class UnsupportedIr extends RuntimeException {
  private static final long serialVersionUID = 1;

  private UnsupportedIr(String message) {
    super(message, null, false, false);
  }

  /** Good IR that rootscan cannot run. */
  public static UnsupportedIr unsupported(String what) {
    return new UnsupportedIr("rootscan does not support " + what);
  }

  /** One whose message was kept. */
  public static UnsupportedIr again(String message) {
    return new UnsupportedIr(message);
  }

  public static UnsupportedIr malformed(String problem) {
    return new UnsupportedIr("malformed IR: " + problem);
  }
}
