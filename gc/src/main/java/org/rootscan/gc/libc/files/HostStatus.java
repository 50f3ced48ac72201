package org.rootscan.gc.libc.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What the host says of one of its files, or of a link itself.
 *
 * @param key the same for every name of the file
 * @param modified in nanoseconds
 */
record HostStatus(
    Object key, Node.Kind kind, int permissions, int links, long size, long modified) {
  /** Null if there is nothing at the path. */
  static @Nullable HostStatus of(Path path) {
    try {
      Map<String, Object> all =
          Files.readAttributes(
              path, "unix:fileKey,mode,nlink,size,lastModifiedTime", LinkOption.NOFOLLOW_LINKS);
      int mode = (Integer) requireNonNull(all.get("mode"));
      return new HostStatus(
          requireNonNull(all.get("fileKey")),
          Node.Kind.ofMode(mode),
          mode & 0777,
          (Integer) requireNonNull(all.get("nlink")),
          (Long) requireNonNull(all.get("size")),
          ((FileTime) requireNonNull(all.get("lastModifiedTime"))).to(TimeUnit.NANOSECONDS));
    } catch (NoSuchFileException e) {
      return null;
    } catch (IOException e) {
      throw HostErrors.of(e);
    }
  }
}
