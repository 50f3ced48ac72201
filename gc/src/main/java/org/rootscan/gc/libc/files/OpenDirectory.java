package org.rootscan.gc.libc.files;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open directory. It lists the names that it had when it was first read, or last rewound. */
public final class OpenDirectory extends OpenFile {
  /** A name and what it refers to. */
  public record Entry(String name, Node node) {}

  private final Directory directory;
  private final List<String> names = new ArrayList<>();
  private long position;

  OpenDirectory(Directory directory, int flags) {
    super(directory, flags);
    this.directory = directory;
  }

  /** Null at the end. */
  public @Nullable Entry next() {
    if (directory.links == 0) {
      return null;
    }
    if (names.isEmpty()) {
      names.addAll(directory.names());
      names.addAll(0, List.of(".", ".."));
    }
    while (position < names.size()) {
      String name = names.get((int) position++);
      Node node =
          name.equals(".")
              ? directory
              : name.equals("..") ? directory.parent() : directory.find(name);
      if (node != null) {
        return new Entry(name, node);
      }
    }
    return null;
  }

  /** Positions count entries. */
  @Override
  public long seek(long offset, int whence) {
    position = Channel.target(offset, whence, position, names.size());
    if (position == 0) {
      names.clear();
    }
    return position;
  }

  @Override
  int take(byte[] into, int offset, int length) {
    throw FileError.EISDIR.exception();
  }

  @Override
  int put(byte[] from, int offset, int length) {
    throw FileError.EISDIR.exception();
  }
}
