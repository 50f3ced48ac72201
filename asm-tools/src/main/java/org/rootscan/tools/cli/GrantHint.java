package org.rootscan.tools.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.libc.files.Refusals;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.source.Diagnostic;

/** The line that tells the user which folder a failed program lacked. */
final class GrantHint {
  private GrantHint() {}

  /** Empty if it lacked none. */
  static String render(Refusals.@Nullable Missing missing) {
    if (missing == null) {
      return "";
    }
    Path here = Path.of("").toAbsolutePath();
    Path folder =
        missing.folder().startsWith(here) ? here.relativize(missing.folder()) : missing.folder();
    String name = folder.toString().isEmpty() ? "." : folder.toString();
    return Diagnostic.printable(
            "note: the program tried "
                + missing.path()
                + ", which is outside its sandbox; to grant that, add --dir "
                + Invocation.quoted(List.of(name)))
        + "\n";
  }
}
