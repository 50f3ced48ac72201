package org.rootscan.tools.source;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A decoded file, with every line ending made {@code \n}.
 *
 * @param name how messages name it
 * @param folder where its includes are looked for first; null if it is not on disk
 */
public record SourceFile(String name, String text, @Nullable Path folder) {
  /** The text of a line, counting from 1; empty if there is no such line. */
  public String line(int number) {
    int start = 0;
    for (int skipped = 1; skipped < number; skipped++) {
      start = text.indexOf('\n', start) + 1;
      if (start == 0) {
        return "";
      }
    }
    int end = text.indexOf('\n', start);
    return text.substring(start, end < 0 ? text.length() : end);
  }
}
