package org.rootscan.gc.ruby;

import org.rootscan.gc.host.Escape;

/**
 * Carries a built-in exception out of the running runtime function. It is made into an object, and
 * raised in the program, at that function's edge.
 */
public final class RubyError extends Escape {
  private static final long serialVersionUID = 1;

  private final BuiltinClass type;
  private final String text;

  RubyError(BuiltinClass type, String text) {
    super(text);
    this.type = type;
    this.text = text;
  }

  public BuiltinClass type() {
    return type;
  }

  public String text() {
    return text;
  }
}
