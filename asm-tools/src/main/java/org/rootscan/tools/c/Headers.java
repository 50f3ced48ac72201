package org.rootscan.tools.c;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.rootscan.gc.host.Export;
import org.rootscan.gc.host.ExportTable;
import org.rootscan.tools.files.Resources;

/** The C headers of some exports: the bundled files, with their prototypes written in. */
public final class Headers {
  private static final String FOLDER = "org/rootscan/include";

  /** The line of a bundled file that stands for the declarations of its exports. */
  private static final String MARKER = "\nRS_DECLARATIONS\n";

  /** Each file's text, by the name that includes it. */
  private final Map<String, String> files = new TreeMap<>();

  public Headers(ExportTable exports) {
    Map<String, StringBuilder> declarations = new HashMap<>();
    for (Export<?> export : exports.all()) {
      if (export.header() != null) {
        declarations
            .computeIfAbsent(export.header(), unused -> new StringBuilder("\n"))
            .append(export.declaration())
            .append('\n');
      }
    }
    Map<String, String> bundled = Resources.readAll(FOLDER);
    if (!exports.variant().isEmpty()) {
      bundled.putAll(Resources.readAll("org/rootscan/" + exports.variant() + "/include"));
    }
    bundled.forEach(
        (name, text) -> {
          CharSequence own = text.contains(MARKER) ? declarations.remove(name) : null;
          files.put(name, text.replace(MARKER, own == null ? "\n" : own));
        });
    if (!declarations.isEmpty()) {
      throw new IllegalStateException(
          "there is no place for declarations in " + declarations.keySet());
    }
  }

  /** Writes them all into a folder, and returns that. */
  public Path writeTo(Path folder) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      Files.createDirectories(requireNonNull(path.getParent()));
      Files.writeString(path, file.getValue());
    }
    return folder;
  }
}
