package org.rootscan.vm.image;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The source position of each 16 bytes of text, in two arrays since there may be millions. */
public final class LineTable {
  private final List<String> files;
  private final int[] fileOf;
  private final int[] lineOf;

  /** Takes over the arrays. Line 0 stands for no position. */
  public LineTable(List<String> files, int[] fileOf, int[] lineOf) {
    this.files = List.copyOf(files);
    this.fileOf = fileOf;
    this.lineOf = lineOf;
  }

  public List<String> files() {
    return files;
  }

  public int size() {
    return lineOf.length;
  }

  public int fileAt(int index) {
    return fileOf[index];
  }

  public int lineAt(int index) {
    return lineOf[index];
  }

  @Nullable SourcePosition at(long index) {
    return index < 0 || index >= lineOf.length || lineOf[(int) index] == 0
        ? null
        : new SourcePosition(files.get(fileOf[(int) index]), lineOf[(int) index]);
  }
}
