package org.rootscan.tools.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.rootscan.vm.config.UsageException;

/** Reads the files that the user names, and words what goes wrong. */
public final class InputFiles {
  private InputFiles() {}

  private static final String LOCALE_ADVICE = "; if it has accents, set LC_ALL=C.UTF-8";

  public static Path path(String name) {
    if (!canName(name)) {
      throw new UsageException("cannot use the path '" + name + "'" + LOCALE_ADVICE);
    }
    Path path = Path.of(name);
    if (!path.isAbsolute() && !canName(System.getProperty("user.dir"))) {
      throw new UsageException("cannot use the name of the current folder" + LOCALE_ADVICE);
    }
    return path;
  }

  /** Java spells paths in the locale's encoding, and that of the C locale has no accents. */
  public static boolean canName(String name) {
    try {
      return Path.of(name) != null;
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** Refuses a word of the command line whose accents Java has lost. */
  public static void requireIntact(String word) {
    if (word.indexOf('\ufffd') >= 0 && !canName(word)) {
      throw new UsageException("cannot read the argument '" + word + "'" + LOCALE_ADVICE);
    }
  }

  /** Reads at most one byte more than a limit, so that the caller can tell it was passed. */
  public static byte[] read(Path path, String name, int limit) {
    if (Files.isDirectory(path)) {
      throw new UsageException("cannot read " + name + ": it is a folder");
    }
    try (InputStream in = Files.newInputStream(path)) {
      return in.readNBytes(limit + 1);
    } catch (IOException e) {
      throw new UsageException("cannot read " + name + ": " + reason(e));
    }
  }

  /** The cause of a failure, without the Java class or the path. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
    return reason == null ? "input/output error" : reason.toLowerCase(Locale.ROOT);
  }
}
