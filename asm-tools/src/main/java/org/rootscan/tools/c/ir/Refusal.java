package org.rootscan.tools.c.ir;

/** Abandons one instruction or one global. Whoever catches it knows which, and so where. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Refusal(String message) {
    super(message, null, false, false);
  }

  /** Good IR that rootscan cannot run. */
  public static Refusal unsupported(String what) {
    return new Refusal("rootscan does not support " + what);
  }

  /** One whose message was kept. */
  public static Refusal again(String message) {
    return new Refusal(message);
  }

  public static Refusal malformed(String problem) {
    return new Refusal("malformed IR: " + problem);
  }
}
