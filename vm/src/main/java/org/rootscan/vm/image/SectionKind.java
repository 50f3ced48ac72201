package org.rootscan.vm.image;

import java.util.Locale;

/** The parts of an image, in the order in which they lie in memory. */
public enum SectionKind {
  TEXT,
  RODATA,
  DATA,
  BSS;

  /** The directive that selects it. */
  public String directive() {
    return "." + name().toLowerCase(Locale.ROOT);
  }
}
