package org.rootscan.gc.libc.files;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A directory. It is given single names, never {@code .} or {@code ..}, and {@link FileTree} has
 * checked that each change is allowed.
 */
abstract class Directory extends Node {
  private static final int SIZE = 4096;

  /** Whether it only leads to granted folders, and so takes no new names. */
  boolean closed;

  /** Where it was last seen. The root has no parent. */
  private @Nullable Directory parent;

  private String name = "";

  Directory(int permissions) {
    super(Kind.DIRECTORY, permissions);
  }

  abstract @Nullable Node find(String entry);

  /** In the order of their bytes. */
  abstract List<String> names();

  /** Makes a file and opens it, whatever its permissions. */
  abstract RegularFile.Contents createFile(String entry, int mode);

  abstract void createDirectory(String entry, int mode);

  abstract void createSymbolicLink(String entry, String target);

  abstract void link(String entry, Node node);

  abstract void remove(String entry, Node node);

  /** Moves a node to a directory of the same class, in place of any that has the name there. */
  abstract void move(String entry, Node node, Directory to, String newEntry);

  final void seenAt(Directory newParent, String newName) {
    parent = newParent;
    name = newName;
  }

  final Directory parent() {
    return parent == null ? this : parent;
  }

  /** Its absolute path. */
  final String path() {
    FileError.ENOENT.when(links == 0);
    StringBuilder path = new StringBuilder();
    for (Directory at = this; at.parent != null; at = at.parent) {
      path.insert(0, "/" + at.name);
      FileError.ENAMETOOLONG.when(path.length() >= Resolver.LONGEST_PATH);
    }
    return path.isEmpty() ? "/" : path.toString();
  }

  @Override
  public final long size() {
    return SIZE;
  }
}
