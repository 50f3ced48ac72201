package org.rootscan.gc.libc.files;

import org.jspecify.annotations.Nullable;

/**
 * Where a path leads.
 *
 * @param name its last component, which is {@code .} for the root
 * @param node what is there, if anything
 * @param slashed whether a slash followed, so that only a directory will do
 */
record Place(Directory parent, String name, @Nullable Node node, boolean slashed) {
  Node existing() {
    if (node == null) {
      throw FileError.ENOENT.exception();
    }
    FileError.ENOTDIR.when(slashed && !(node instanceof Directory));
    return node;
  }

  Directory directory() {
    if (existing() instanceof Directory directory) {
      return directory;
    }
    throw FileError.ENOTDIR.exception();
  }

  boolean isDots() {
    return name.equals(".") || name.equals("..");
  }
}
