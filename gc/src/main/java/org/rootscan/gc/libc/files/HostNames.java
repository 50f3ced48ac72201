package org.rootscan.gc.libc.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Converts between the host's names and the program's, which have one char for each byte of UTF-8.
 */
final class HostNames {
  private HostNames() {}

  static String toGuest(Path path) {
    return new String(path.toString().getBytes(UTF_8), ISO_8859_1);
  }

  /** Null if the host cannot spell it. */
  static @Nullable Path toHost(String name) {
    byte[] bytes = name.getBytes(ISO_8859_1);
    String text = new String(bytes, UTF_8);
    try {
      return Arrays.equals(text.getBytes(UTF_8), bytes) ? Path.of(text) : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  static Path spelt(String name) {
    Path path = toHost(name);
    if (path == null) {
      throw FileError.EILSEQ.exception();
    }
    return path;
  }

  static Path child(Path folder, String name) {
    if (name.isEmpty() || name.equals(".") || name.equals("..") || name.contains("/")) {
      throw new IllegalArgumentException("'" + name + "' is not the name of an entry");
    }
    return folder.resolve(spelt(name));
  }

  /** A folder's names in order, without any that are not UTF-8. */
  static List<String> list(Path folder) {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        Path name = requireNonNull(entry.getFileName());
        if (name.equals(toHost(toGuest(name)))) {
          names.add(toGuest(name));
        }
      }
    } catch (IOException e) {
      throw HostErrors.of(e);
    } catch (DirectoryIteratorException e) {
      throw HostErrors.of(requireNonNull(e.getCause()));
    }
    names.sort(null);
    return names;
  }

  static String targetOf(Path link) {
    try {
      return toGuest(Files.readSymbolicLink(link));
    } catch (IOException e) {
      throw HostErrors.of(e);
    }
  }
}
