package org.rootscan.gc.libc.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The host's files that a run which writes through has met, each with one node. */
final class HostStore {
  private final Map<Object, Node> known = new HashMap<>();

  /** Asks the host each time, since other processes may be at work. */
  @Nullable Node at(Path path) {
    HostStatus status = HostStatus.of(path);
    if (status == null) {
      return null;
    }
    Node node = known.get(status.key());
    if (node == null || !isStill(node, status, path)) {
      node =
          switch (status.kind()) {
            case DIRECTORY -> new HostDirectory(this);
            case FILE -> new HostFile();
            case LINK -> new SymbolicLink(HostNames.targetOf(path));
            default -> new Node(status.kind(), 0);
          };
      node.granted = true;
      node.host = new HostEntry(status.key(), path);
      known.put(status.key(), node);
    }
    requireNonNull(node.host).path = path;
    node.adopt(status);
    return node;
  }

  void unlinked(Node node) {
    node.unlinked();
    if (node.links == 0) {
      known.remove(requireNonNull(node.host).key);
    }
  }

  void moved(Node node, Path from, Path to) {
    for (Node each : node instanceof Directory ? known.values() : List.of(node)) {
      HostEntry entry = requireNonNull(each.host);
      if (entry.path.startsWith(from)) {
        entry.path = to.resolve(from.relativize(entry.path));
      }
    }
  }

  /** The host gives the key of a file that has gone to a new one. */
  private static boolean isStill(Node node, HostStatus status, Path path) {
    return node.kind() == status.kind()
        && (!(node instanceof SymbolicLink link) || link.target().equals(HostNames.targetOf(path)));
  }
}
