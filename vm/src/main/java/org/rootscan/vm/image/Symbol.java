package org.rootscan.vm.image;

/** A label. Names are unique within an image. */
public record Symbol(String name, SectionKind section, long address) {
  /**
   * A name as its source had it. A compiler adds {@code $} and a number to one that the assembler
   * would take for another.
   */
  public static String shown(String name) {
    int end = name.length();
    while (end > 0 && Character.isDigit(name.charAt(end - 1))) {
      end--;
    }
    return end > 1 && name.charAt(end - 1) == '$' ? shown(name.substring(0, end - 1)) : name;
  }
}
