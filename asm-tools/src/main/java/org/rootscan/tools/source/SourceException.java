package org.rootscan.tools.source;

/** A program could not be built. The message is every diagnostic, rendered. */
public final class SourceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public SourceException(Diagnostic diagnostic) {
    this(diagnostic.render());
  }

  public SourceException(String rendered) {
    super(rendered, null, false, false);
  }
}
