package org.rootscan.gc.event;

import java.util.Locale;

/** Why a collection started. */
public enum Trigger {
  /** An object was wanted, and there was no free slot or the collector's own limit was reached. */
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
