package org.rootscan.tools.c.object;

import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceException;

/** A file that is not what its first bytes claim. Whoever knows its name makes the message. */
public final class DamagedFile extends RuntimeException {
  private static final long serialVersionUID = 1L;

  DamagedFile(String problem) {
    super(problem);
  }

  public static void unless(boolean sound, String problem) {
    if (!sound) {
      throw new DamagedFile(problem);
    }
  }

  public SourceException about(String name) {
    return new SourceException(
        Diagnostic.about(name, "the file is damaged (" + getMessage() + "); build it again"));
  }
}
