package org.rootscan.tools.cli.options;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.libc.files.Refusals;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.source.Diagnostic;

/** The line that tells the user which folder a failed program lacked. */
final class GrantHint implements Consumer<Refusals.Missing> {
  /** Runs end in any order, so of several paths the first in order of name is kept. */
  private Refusals.@Nullable Missing first;

  @Override
  public synchronized void accept(Refusals.Missing missing) {
    first = first == null || missing.path().compareTo(first.path()) < 0 ? missing : first;
  }

  /** Empty if no run lacked one. */
  synchronized String render() {
    if (first == null) {
      return "";
    }
    Path here = Path.of("").toAbsolutePath();
    Path folder =
        first.folder().startsWith(here) ? here.relativize(first.folder()) : first.folder();
    String name = folder.toString().isEmpty() ? "." : folder.toString();
    return Diagnostic.printable(
            "note: the program tried "
                + first.path()
                + ", which is outside its sandbox; to grant that, add --dir "
                + Invocation.quoted(List.of(name)))
        + "\n";
  }
}
