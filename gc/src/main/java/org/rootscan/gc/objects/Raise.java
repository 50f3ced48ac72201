package org.rootscan.gc.objects;

/**
 * Carries a built-in exception out of the running runtime function. It is made into an object, and
 * raised in the program, at that function's edge.
 */
public final class Raise extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Builtin type;
  private final String text;

  Raise(Builtin type, String text) {
    super(text, null, false, false);
    this.type = type;
    this.text = text;
  }

  public Builtin type() {
    return type;
  }

  public String text() {
    return text;
  }
}
