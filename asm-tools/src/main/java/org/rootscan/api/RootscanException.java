package org.rootscan.api;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.ToolMissing;
import org.rootscan.tools.source.SourceException;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.ImageException;

/** Nothing could be run. The message is what the command line would print. */
public final class RootscanException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Whose fault it is. */
  public enum Kind {
    /** An unknown machine, collector or key, or a file that cannot be read. */
    USAGE,
    /** The source or the image is wrong, or past a limit. */
    BAD_PROGRAM,
    /** C needs clang, and there is none. */
    TOOL_MISSING
  }

  private final Kind kind;

  RootscanException(Kind kind, @Nullable String message) {
    super(message);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  /** Does some work, and lets no internal exception out. */
  static <T> T translating(Supplier<T> work) {
    try {
      return work.get();
    } catch (UsageException e) {
      throw new RootscanException(Kind.USAGE, e.getMessage());
    } catch (SourceException | ImageException e) {
      throw new RootscanException(Kind.BAD_PROGRAM, e.getMessage());
    } catch (ToolMissing e) {
      throw new RootscanException(Kind.TOOL_MISSING, e.getMessage());
    }
  }
}
