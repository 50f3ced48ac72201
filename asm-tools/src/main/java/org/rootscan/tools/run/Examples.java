package org.rootscan.tools.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.Spelling;

/** The programs that ship in the jar. */
public final class Examples {
  public static final String PREFIX = "example:";

  private static final String FOLDER = "org/rootscan/examples/";
  private static final String ASSEMBLY = ".s";

  private Examples() {}

  /** The source of {@code NAME} or {@code example:NAME}. */
  public static SourceFile source(String argument) {
    String name = argument.startsWith(PREFIX) ? argument.substring(PREFIX.length()) : argument;
    String file = name.endsWith(ASSEMBLY) ? name : name + ASSEMBLY;
    try (InputStream in =
        name.contains("/") ? null : Examples.class.getResourceAsStream("/" + FOLDER + file)) {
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

  public static List<String> names() {
    try {
      URI folder = requireNonNull(Examples.class.getResource("/" + FOLDER)).toURI();
      if (!"jar".equals(folder.getScheme())) {
        return namesIn(Path.of(folder));
      }
      String jar = folder.getRawSchemeSpecificPart();
      try (FileSystem contents =
          FileSystems.newFileSystem(Path.of(new URI(jar.substring(0, jar.lastIndexOf("!/")))))) {
        return namesIn(contents.getPath(FOLDER));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString().replaceFirst("\\.s$", ""))
          .sorted()
          .toList();
    }
  }
}
