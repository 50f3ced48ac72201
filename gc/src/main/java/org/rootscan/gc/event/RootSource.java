package org.rootscan.gc.event;

import java.util.Locale;

/** The places that roots come from, in the order in which they are scanned. */
public enum RootSource {
  REGISTERS("the setjmp dump"),
  STACK("the machine stack"),
  BACKING_STORE("the register backing store"),
  SHIFTED("the stack again, off word boundaries"),
  REGISTERED("registered addresses"),
  CLASS_TABLE("the class table");

  private final String description;

  RootSource(String description) {
    this.description = description;
  }

  /** Its name in JSON and in tables: {@code backing-store}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether its words go through the pointer test, instead of being known to be VALUEs. */
  public boolean isConservative() {
    return compareTo(REGISTERS) >= 0 && compareTo(REGISTERED) <= 0;
  }

  public String description() {
    return description;
  }
}
