package org.rootscan.tools.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Folders that are bundled with the classes, in the jar or beside them. */
public final class Resources {
  private interface Reader<T> {
    T read(Path folder) throws IOException;
  }

  private Resources() {}

  /** The paths of the files in a folder and below it, sorted. */
  public static List<String> list(String folder) {
    try {
      return open(folder, Resources::filesIn);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text of each of those files, by its path. */
  public static Map<String, String> readAll(String folder) {
    try {
      return open(
          folder,
          root -> {
            Map<String, String> texts = new TreeMap<>();
            for (String name : filesIn(root)) {
              texts.put(name, Files.readString(root.resolve(name)));
            }
            return texts;
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString())
          .sorted()
          .toList();
    }
  }

  private static <T> T open(String folder, Reader<T> reader) throws IOException {
    try {
      URI uri = requireNonNull(Resources.class.getResource("/" + folder + "/")).toURI();
      if (!"jar".equals(uri.getScheme())) {
        return reader.read(Path.of(uri));
      }
      String jar = uri.getRawSchemeSpecificPart();
      try (FileSystem contents =
          FileSystems.newFileSystem(Path.of(new URI(jar.substring(0, jar.lastIndexOf("!/")))))) {
        return reader.read(contents.getPath(folder));
      }
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
