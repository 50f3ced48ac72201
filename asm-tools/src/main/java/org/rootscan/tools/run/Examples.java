package org.rootscan.tools.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.rootscan.tools.files.Resources;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.Spelling;

/** The programs that ship in the jar. The build gathers them from their folders into one. */
public final class Examples {
  public static final String PREFIX = "example:";

  private static final String FOLDER = "org/rootscan/examples";
  private static final String ASSEMBLY = ".s";

  private Examples() {}

  /** The source of {@code NAME} or {@code example:NAME}. */
  public static SourceFile source(String argument) {
    String name = argument.startsWith(PREFIX) ? argument.substring(PREFIX.length()) : argument;
    String file = name.endsWith(ASSEMBLY) || name.endsWith(".c") ? name : name + ASSEMBLY;
    try (InputStream in =
        name.contains("/") ? null : Examples.class.getResourceAsStream("/" + FOLDER + "/" + file)) {
      if (in == null) {
        throw Spelling.unknown("example", name, names());
      }
      return SourceDecoder.decode(file, in.readAllBytes(), null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What an example says of itself in its first line. */
  public static String summary(String name) {
    return source(name).line(1).replaceFirst("^\\W+", "");
  }

  /** An assembly example goes by its bare name. */
  public static List<String> names() {
    return Resources.list(FOLDER).stream()
        .map(file -> file.replaceFirst("\\.s$", ""))
        .sorted()
        .toList();
  }
}
