package org.rootscan.tools.cc;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rule that {@code -M} and its kin ask for. The bundled headers are no files, and so are never
 * in it.
 */
final class MakeRule {
  final List<String> targets = new ArrayList<>();
  @Nullable String file;
  boolean wanted;
  boolean replacesOutput;
  boolean phonyHeaders;

  /** The text, given the target to name if the flags named none. */
  String text(String target, String source, List<String> headers) {
    List<String> names =
        headers.stream().map(name -> quoted(name.replaceFirst("^(\\./)+", ""))).distinct().toList();
    StringBuilder text =
        new StringBuilder(targets.isEmpty() ? quoted(target) : String.join(" ", targets));
    text.append(':').append(source.equals(Driver.STDIN) ? "" : " " + quoted(source));
    names.forEach(name -> text.append(" \\\n ").append(name));
    text.append('\n');
    if (phonyHeaders) {
      names.forEach(name -> text.append(name).append(":\n"));
    }
    return text.toString();
  }

  static String quoted(String name) {
    return name.replace("$", "$$").replaceAll("[ \t#]", "\\\\$0");
  }
}
