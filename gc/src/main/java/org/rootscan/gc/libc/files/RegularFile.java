package org.rootscan.gc.libc.files;

import java.util.ArrayList;
import java.util.List;

/** A file of bytes. */
public abstract class RegularFile extends Node {
  /** The copies of it that are mapped into the program's memory, and shared. */
  final List<View> views = new ArrayList<>();

  /** An open file's bytes. */
  interface Contents {
    RegularFile file();

    /** Returns fewer bytes than were asked for only at the end. */
    int read(long position, byte[] into, int offset, int length);

    void write(long position, byte[] from, int offset, int length);

    long size();

    void resize(long size);

    void close();

    default void sync() {}

    /** Returns false if another process is in the way. A private view has no other. */
    default boolean lock(RecordLock lock) {
      return true;
    }

    /** Whether another process holds a lock that is in the way of this one. */
    default boolean isBlocked(RecordLock lock) {
      return false;
    }
  }

  /** A copy of part of a file, which is kept in step with it. */
  public interface View {
    /** Writes to the file what has changed in the copy, in a range that is about to be used. */
    void save(long position, long length);

    /** Reads a range that has changed in the file. */
    void load(long position, long length);
  }

  RegularFile(int permissions) {
    super(Kind.FILE, permissions);
  }

  abstract Contents open(boolean reading, boolean writing);
}
