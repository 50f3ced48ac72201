package org.rootscan.tools.assembler.syntax;

import org.jspecify.annotations.Nullable;
import org.rootscan.tools.source.SourceFile;

/**
 * One line on its way to the assembler.
 *
 * @param text as it is shown, with macro arguments filled in
 * @param code the text with comments blanked out, so that columns agree
 * @param origin the macro call or include that led here, if any
 */
public record Line(SourceFile file, int number, String text, String code, @Nullable Origin origin) {
  /**
   * A line that brought others in.
   *
   * @param macro the macro that it called; null for an include
   */
  public record Origin(Line line, @Nullable String macro) {}

  /** The line that a debugger should show: the outermost macro call, or this line. */
  public Line outermost() {
    return origin == null || origin.macro() == null ? this : origin.line().outermost();
  }

  public String position() {
    return file.name() + ":" + number;
  }

  public AssemblyError error(int column, String message) {
    return new AssemblyError(this, column, message);
  }

  /** A mistake in the statement as a whole. */
  public AssemblyError error(String message) {
    return error(code.length() - code.stripLeading().length(), message);
  }
}
