package org.rootscan.tools.assembler.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;

/** Gathers errors and warnings, so that one run reports them all, in the order of the source. */
public final class Diagnostics {
  static final int MOST = 50;

  /** A wrong line in a repetition is reported once, but costs time in every round. */
  private static final int MOST_REPEATS = 2000;

  private final List<Diagnostic> all = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();
  private final Map<String, Integer> files = new HashMap<>();
  private final Map<String, UnaryOperator<Diagnostic>> generated;
  private int errors;
  private int repeats;

  /** What is found in a generated file is told of the source that it was made from. */
  public Diagnostics(Map<String, UnaryOperator<Diagnostic>> generated) {
    this.generated = generated;
  }

  /** Says that a file is being read, which sets its place in the report. */
  public void reading(SourceFile file) {
    files.putIfAbsent(file.name(), files.size());
  }

  /** Whether a compiler wrote a file. */
  public boolean isGenerated(SourceFile file) {
    return generated.containsKey(file.name());
  }

  public void error(AssemblyError error) {
    error(error.toDiagnostic(true));
  }

  public void error(Diagnostic diagnostic) {
    if (!add(diagnostic)) {
      if (++repeats == MOST_REPEATS) {
        throw new SourceException(render() + "stopped, since the same errors keep coming\n");
      }
    } else if (++errors == MOST) {
      throw new SourceException(render() + "stopped after " + MOST + " errors\n");
    }
  }

  /** Whether another warning would be shown. */
  public boolean wantsWarnings() {
    return all.size() - errors < MOST;
  }

  public void warning(AssemblyError error) {
    if (wantsWarnings()) {
      add(error.toDiagnostic(false));
    }
  }

  /** Records an error after which nothing more can be read, and returns what to throw. */
  public SourceException fatal(AssemblyError error) {
    add(error.toDiagnostic(true));
    return new SourceException(render());
  }

  public boolean hasErrors() {
    return errors > 0;
  }

  public String render() {
    all.sort(
        Comparator.comparingInt(
                (Diagnostic d) -> d.line() == 0 ? files.size() : files.getOrDefault(d.file(), -1))
            .thenComparingInt(Diagnostic::line));
    StringBuilder out = new StringBuilder();
    all.forEach(diagnostic -> out.append(diagnostic.render()));
    return out.toString();
  }

  /** The warnings of a build that succeeded. */
  public String warnings() {
    return all.isEmpty() ? "" : render();
  }

  /** A line that is repeated is reported once. */
  private boolean add(Diagnostic found) {
    Diagnostic d = generated.getOrDefault(found.file(), UnaryOperator.identity()).apply(found);
    return seen.add(d.file() + ":" + d.line() + ":" + d.column() + d.message()) && all.add(d);
  }
}
