package org.rootscan.vm.image;

/** The line that an instruction came from. */
public record SourcePosition(String file, int line) {
  /**
   * The file of an instruction that has no source, such as one of a function that a header defines.
   */
  public static final String NO_FILE = "";

  @Override
  public String toString() {
    return file + ":" + line;
  }
}
