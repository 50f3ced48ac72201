package org.rootscan.tools.c.ir;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;

/**
 * Gathers what is wrong with a program's IR, so that one run reports it all, each at its line of C.
 */
public final class Problems {
  private static final int MOST = 50;

  private final Function<String, @Nullable SourceFile> sources;
  private final Set<String> rendered = new LinkedHashSet<>();

  /** The function gives a file's text by its name, if it can be had. */
  public Problems(Function<String, @Nullable SourceFile> sources) {
    this.sources = sources;
  }

  public void add(Location location, UnsupportedIr unsupported) {
    add(location, String.valueOf(unsupported.getMessage()));
  }

  public void add(Location location, String message) {
    rendered.add(at(location, message).render());
    if (rendered.size() == MOST) {
      throw new SourceException(String.join("", rendered) + "stopped after " + MOST + " errors\n");
    }
  }

  public Diagnostic at(Location location, String message) {
    SourceFile source = sources.apply(location.file());
    return new Diagnostic(
        true,
        location.file(),
        location.line(),
        location.column(),
        message,
        source == null ? "" : source.line(location.line()),
        List.of());
  }

  public void throwIfAny() {
    if (!rendered.isEmpty()) {
      throw new SourceException(String.join("", rendered));
    }
  }
}
