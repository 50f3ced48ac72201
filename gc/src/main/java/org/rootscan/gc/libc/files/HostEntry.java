package org.rootscan.gc.libc.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Where one of the host's files was last seen. The path may since have come to mean another, so
 * each use checks.
 */
final class HostEntry {
  final Object key;
  Path path;

  HostEntry(Object key, Path path) {
    this.key = key;
    this.path = path;
  }

  /** Null if the file is no longer there. */
  @Nullable HostStatus status() {
    try {
      HostStatus status = HostStatus.of(path);
      return status != null && status.key().equals(key) ? status : null;
    } catch (FileException unreachable) {
      return null;
    }
  }

  Path checkedPath() {
    FileError.ENOENT.when(status() == null);
    return path;
  }

  /** The host would follow a link here, so one is refused. */
  void setPermissions(int mode) {
    FileError.ENOTSUP.when(Files.isSymbolicLink(checkedPath()));
    try {
      Files.setPosixFilePermissions(path, permissions(mode));
    } catch (IOException e) {
      throw HostErrors.of(e);
    }
  }

  void setTimes(long accessed, long modified) {
    try {
      Files.getFileAttributeView(
              checkedPath(), BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
          .setTimes(
              FileTime.from(modified, TimeUnit.NANOSECONDS),
              FileTime.from(accessed, TimeUnit.NANOSECONDS),
              null);
    } catch (IOException e) {
      throw HostErrors.of(e);
    }
  }

  static Set<PosixFilePermission> permissions(int mode) {
    Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
    int bit = Node.READ;
    for (PosixFilePermission permission : PosixFilePermission.values()) {
      if ((mode & bit) != 0) {
        permissions.add(permission);
      }
      bit >>= 1;
    }
    return permissions;
  }
}
