package org.rootscan.gc.libc.files;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Walks paths. Each walk starts at the root and takes one name at a time: {@code ..} goes back the
 * way that it came, and a link's target is walked in the same tree. So no path leads out.
 */
final class Resolver {
  static final int LONGEST_PATH = 4096;

  private static final int LONGEST_NAME = 255;
  private static final int MOST_LINKS = 40;

  /** What is done with a link that is the last component. */
  enum Last {
    FOLLOW,
    /** Followed only if a slash comes after it. */
    KEEP,
    /** Never followed, since the entry itself is to be made, moved or removed. */
    ENTRY
  }

  private final Directory root;
  private final Directory devices;
  private final Refusals refusals;

  Resolver(Skeleton skeleton, Refusals refusals) {
    root = skeleton.root();
    devices = skeleton.devices();
    this.refusals = refusals;
  }

  /**
   * Fails unless all but the last component exist.
   *
   * @param base the absolute path that a relative one starts from
   * @param creating whether the caller would make what is missing
   */
  Place resolve(String base, String path, Last last, boolean creating) {
    FileError.ENOENT.when(path.isEmpty());
    FileError.ENAMETOOLONG.when(path.length() >= LONGEST_PATH);
    Deque<String> ahead = new ArrayDeque<>();
    prepend(ahead, path.startsWith("/") ? path : base + "/" + path);
    Deque<Directory> behind = new ArrayDeque<>();
    Directory at = root;
    boolean slashed = path.endsWith("/");
    String name = ".";
    int links = 0;
    while (!ahead.isEmpty()) {
      name = ahead.pop();
      at.require(Node.SEARCH);
      if (name.equals(".") || name.equals("..")) {
        at = name.equals(".") || behind.isEmpty() ? at : behind.pop();
        continue;
      }
      Node node = find(at, name);
      boolean isLast = ahead.isEmpty();
      if (node == null && !at.granted) {
        refusals.add(base, path, creating && (at.closed || !isLast));
      }
      if (node instanceof SymbolicLink link
          && (!isLast || last == Last.FOLLOW || (last == Last.KEEP && slashed))) {
        FileError.ELOOP.when(++links > MOST_LINKS);
        slashed |= isLast && link.target().endsWith("/");
        prepend(ahead, link.target());
        if (link.target().startsWith("/")) {
          behind.clear();
          at = root;
        }
        name = ".";
      } else if (isLast) {
        return new Place(at, name, node, slashed);
      } else {
        behind.push(at);
        at = new Place(at, name, node, true).directory();
      }
    }
    return new Place(at, name, at, slashed);
  }

  private @Nullable Node find(Directory directory, String name) {
    FileError.ENAMETOOLONG.when(name.length() > LONGEST_NAME);
    Node node = directory.equals(root) && name.equals("dev") ? devices : directory.find(name);
    if (node instanceof Directory child && !child.equals(root)) {
      child.seenAt(directory, name);
    }
    return node;
  }

  private static void prepend(Deque<String> ahead, String path) {
    String[] names = path.split("/", -1);
    for (int i = names.length - 1; i >= 0; i--) {
      if (!names[i].isEmpty()) {
        ahead.push(names[i]);
      }
    }
  }
}
