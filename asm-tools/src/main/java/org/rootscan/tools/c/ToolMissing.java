package org.rootscan.tools.c;

/** A program that rootscan needs is not installed. The message says how to install it. */
public final class ToolMissing extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ToolMissing(String message) {
    super(message, null, false, false);
  }

  public static ToolMissing clang(String name) {
    return new ToolMissing(
        "C needs clang, and '"
            + name
            + "' cannot be run; install it (apt-get install clang), or name it with --clang");
  }
}
