package org.rootscan.gc.libc.files;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the nodes in the host's memory share: a limit on their size, and the host files that they
 * began as.
 */
final class MemoryStore {
  static final long MOST_BYTES = 256L << 20;

  /** By the host's key, so that two names of one file stay one file. */
  private final Map<Object, Node> copies = new HashMap<>();

  private long used;

  void take(long bytes) {
    FileError.ENOSPC.when(used + bytes > MOST_BYTES);
    used += bytes;
  }

  void giveBack(long bytes) {
    used -= bytes;
  }

  /** A private copy of what the host has at a path, which reads the host until it is changed. */
  @Nullable Node copyOf(Path path) {
    HostStatus status = HostStatus.of(path);
    if (status == null) {
      return null;
    }
    Node node = copies.get(status.key());
    if (node == null) {
      node =
          switch (status.kind()) {
            case DIRECTORY -> new MemoryDirectory(this, 0, path);
            case FILE -> new MemoryFile(this, path, status.size());
            case LINK -> new SymbolicLink(HostNames.targetOf(path));
            default -> new Node(status.kind(), 0);
          };
      node.adopt(status);
      node.granted = true;
      copies.put(status.key(), node);
    }
    return node;
  }
}
