package org.rootscan.gc.libc.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The latest paths that a program tried outside the granted folders, for a hint if it then fails.
 */
public final class Refusals {
  private static final int KEPT = 64;

  /** A path as the program spelt it, and the folder that would have had to be granted. */
  public record Missing(Path path, Path folder) {}

  private record Attempt(String path, boolean creating) {}

  private final Deque<Attempt> attempts = new ArrayDeque<>();
  private final String start;

  /** Takes the program's first working directory, which stands for the host's. */
  Refusals(String start) {
    this.start = start;
  }

  void add(String base, String path, boolean creating) {
    if (attempts.size() == KEPT) {
      attempts.removeLast();
    }
    attempts.push(
        new Attempt(
            path.startsWith("/") || base.equals(start) ? path : base + "/" + path, creating));
  }

  /**
   * The latest that a grant would have let through. This asks the host, so it is for after the run.
   */
  public @Nullable Missing latest() {
    for (Attempt attempt : attempts) {
      Path path = HostNames.toHost(attempt.path());
      Path folder = path == null ? null : folderFor(path.toAbsolutePath(), attempt.creating());
      if (path != null
          && folder != null
          && !folder.equals(Path.of("/dev"))
          && !folder.startsWith("/proc")) {
        return new Missing(path, folder);
      }
    }
    return null;
  }

  private static @Nullable Path folderFor(Path path, boolean creating) {
    try {
      Path real = (creating && !Files.exists(path) ? path.resolveSibling(".") : path).toRealPath();
      return Files.isDirectory(real) ? real : Files.isRegularFile(real) ? real.getParent() : null;
    } catch (IOException missingOnTheHostToo) {
      return null;
    }
  }
}
