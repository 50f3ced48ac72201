package org.rootscan.gc.libc.files;

/** A symbolic link. Its target is a path in the program's tree, wherever the link came from. */
final class SymbolicLink extends Node {
  private final String target;

  SymbolicLink(String target) {
    super(Kind.LINK, 0777);
    this.target = target;
  }

  String target() {
    return target;
  }

  @Override
  public long size() {
    return target.length();
  }
}
