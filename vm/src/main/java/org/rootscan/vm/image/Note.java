package org.rootscan.vm.image;

import java.util.List;

/**
 * What a compiler knows of an instruction besides its line.
 *
 * @param variable the variable whose value it writes; empty for none
 * @param inlined the functions that it was inlined from, innermost first
 */
public record Note(String variable, List<Inlined> inlined) {
  public static final Note NONE = new Note("", List.of());

  /** A function that was inlined, and the call that it stands for. */
  public record Inlined(String function, SourcePosition call) {}
}
