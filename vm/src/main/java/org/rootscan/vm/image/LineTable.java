package org.rootscan.vm.image;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** The source position of each 16 bytes of text, in two arrays since there may be millions. */
public final class LineTable {
  private final List<String> files;
  private final int[] fileOf;
  private final int[] lineOf;

  private final SortedMap<Integer, Note> notes;

  /** Takes over the arrays and the notes. Line 0 stands for no position. */
  public LineTable(List<String> files, int[] fileOf, int[] lineOf, SortedMap<Integer, Note> notes) {
    this.notes = notes;
    this.files = List.copyOf(files);
    this.fileOf = fileOf;
    this.lineOf = lineOf;
  }

  public List<String> files() {
    return files;
  }

  /** Those that there are, by index. */
  public SortedMap<Integer, Note> notes() {
    return Collections.unmodifiableSortedMap(notes);
  }

  Note noteAt(long index) {
    return index < 0 || index >= lineOf.length
        ? Note.NONE
        : notes.getOrDefault((int) index, Note.NONE);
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
