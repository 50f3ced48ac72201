package org.rootscan.gc.libc.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.OverlappingFileLockException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The record locks that a run holds on one of the host's files, where other processes see them.
 *
 * <p>Java can neither change a lock nor lift a part of one, so that is done by lifting it and
 * locking again.
 */
final class HostLocks {
  private final List<FileLock> held = new ArrayList<>();

  /** Returns false, with the locks as they were, if another process is in the way. */
  boolean set(FileChannel channel, RecordLock wanted) {
    List<FileLock> lifted = overlapping(wanted);
    try {
      for (FileLock lock : lifted) {
        held.remove(lock);
        lock.release();
      }
      boolean taken =
          wanted.type() == RecordLock.Type.NONE
              || take(channel, wanted.from(), wanted.to(), wanted.type() == RecordLock.Type.SHARED);
      for (FileLock old : lifted) {
        if (taken) {
          take(old.channel(), old.position(), wanted.from(), old.isShared());
          take(old.channel(), wanted.to(), end(old), old.isShared());
        } else {
          take(old.channel(), old.position(), end(old), old.isShared());
        }
      }
      return taken;
    } catch (IOException e) {
      throw HostErrors.of(e);
    }
  }

  /** Tries the parts of the range that this run does not hold. */
  boolean isBlocked(FileChannel channel, RecordLock wanted) {
    boolean shared = wanted.type() == RecordLock.Type.SHARED;
    long from = wanted.from();
    try {
      for (FileLock own : overlapping(wanted)) {
        if (!isFree(channel, from, own.position(), shared)) {
          return true;
        }
        from = end(own);
      }
      return !isFree(channel, from, wanted.to(), shared);
    } catch (IOException e) {
      throw HostErrors.of(e);
    }
  }

  private boolean isFree(FileChannel channel, long from, long to, boolean shared)
      throws IOException {
    if (from >= to) {
      return true;
    }
    try {
      boolean free = take(channel, from, to, shared);
      if (free) {
        held.remove(held.size() - 1).release();
      }
      return free;
    } catch (NonReadableChannelException | NonWritableChannelException e) {
      // A channel can try only the kind of lock that it is open for.
      return isFree(channel, from, to, !shared);
    }
  }

  private boolean take(FileChannel channel, long from, long to, boolean shared) throws IOException {
    try {
      FileLock lock = from < to ? channel.tryLock(from, to - from, shared) : null;
      return lock != null && held.add(lock);
    } catch (OverlappingFileLockException anotherRunInThisJvm) {
      return false;
    }
  }

  private List<FileLock> overlapping(RecordLock range) {
    List<FileLock> locks = new ArrayList<>();
    for (FileLock lock : held) {
      if (lock.overlaps(range.from(), range.to() - range.from())) {
        locks.add(lock);
      }
    }
    locks.sort(Comparator.comparingLong(FileLock::position));
    return locks;
  }

  private static long end(FileLock lock) {
    return lock.position() + lock.size();
  }
}
