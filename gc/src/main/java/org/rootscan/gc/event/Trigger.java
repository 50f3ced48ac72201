package org.rootscan.gc.event;

import java.util.Locale;

/** Why a collection started. */
public enum Trigger {
  /** There was no free slot. */
  NEWOBJ,
  /** The malloc limit was passed, or malloc failed. */
  MALLOC,
  /** The program called a C function such as {@code rb_gc}. */
  CAPI,
  /** The program called a Ruby method such as {@code GC.start}. */
  METHOD,
  STRESS;

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
