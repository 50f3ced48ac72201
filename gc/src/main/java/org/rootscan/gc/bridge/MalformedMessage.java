package org.rootscan.gc.bridge;

import org.rootscan.vm.machine.Stop;

/** Ends a run whose other side has sent what the protocol does not allow. */
public final class MalformedMessage extends Stop {
  private static final long serialVersionUID = 1;

  public MalformedMessage(String why) {
    super("a message from Ruby is malformed: " + why);
  }

  static void unless(boolean condition, String why) {
    if (!condition) {
      throw new MalformedMessage(why);
    }
  }
}
