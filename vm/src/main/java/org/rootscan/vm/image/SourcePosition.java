package org.rootscan.vm.image;

/** The line that an instruction came from. */
public record SourcePosition(String file, int line) {
  @Override
  public String toString() {
    return file + ":" + line;
  }
}
