package org.rootscan.gc.libc.files;

/** A lock on the bytes of a file from one position up to another, or the lifting of one. */
public record RecordLock(Type type, long from, long to) {
  /** In the order of {@code F_RDLCK}, {@code F_WRLCK} and {@code F_UNLCK}. */
  public enum Type {
    SHARED,
    EXCLUSIVE,
    NONE
  }
}
