package org.rootscan.tools.assembler.syntax;

import java.util.ArrayList;
import java.util.List;
import org.rootscan.tools.source.Diagnostic;

/** Abandons one statement. The assembler records it and goes on with the next. */
public final class AssemblyError extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MOST_NOTES = 4;

  private final transient Line line;
  private final int column;
  private final String explanation;

  /** The column counts from 0. */
  AssemblyError(Line line, int column, String explanation) {
    super(explanation, null, false, false);
    this.line = line;
    this.column = column;
    this.explanation = explanation;
  }

  Diagnostic toDiagnostic(boolean error) {
    List<String> notes = new ArrayList<>();
    for (Line.Origin origin = line.origin(); origin != null; origin = origin.line().origin()) {
      String how =
          origin.macro() == null ? "included from " : "in macro " + origin.macro() + ", called at ";
      notes.add(how + origin.line().position());
    }
    if (notes.size() > MOST_NOTES) {
      List<String> middle = notes.subList(MOST_NOTES / 2, notes.size() - 1);
      String gap = "... and " + middle.size() + " more ...";
      middle.clear();
      middle.add(gap);
    }
    return new Diagnostic(
        error, line.file().name(), line.number(), column + 1, explanation, line.text(), notes);
  }
}
